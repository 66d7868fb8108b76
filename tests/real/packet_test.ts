import assert from "node:assert/strict";
import { crc16, encodePacket, END, PacketReader, START } from "../../api/wire/packet.ts";
import { answerAsLoader } from "../../api/wire/packet_answer.ts";
import { connectToLoader } from "../../api/wire/packet_link.ts";
import { Random } from "../../suite/random.ts";
import { faultyPair, portPair } from "../support/links.ts";

const serial = { baudRate: 1_000_000, dataBits: 8, parity: "none", stopBits: 1 };
const loader = { tag: 0x54, serial };

/** A link whose "ops" are the payloads themselves. */
const connect = (port, hooks = {}) => connectToLoader(port, loader, hooks, (payloads) => payloads);

function farEnd(pair, playing = loader) {
  const seen = { ran: [], frames: 0 };
  const run = (payload) => payload.length > 0 && seen.ran.push(payload);
  const done = answerAsLoader(pair.board, playing, run, () => void seen.frames++);
  return async () => {
    pair.close();
    await done;
    return seen;
  };
}

function randomPayloads(seed, count) {
  const random = new Random(seed);
  const payload = () => Uint8Array.from(random.list(1, 250, () => random.integer(0, 255)));
  return Array.from({ length: count }, payload);
}

Deno.test("the CRC has the published check value of CRC-16/CCITT-FALSE", () => {
  assert.equal(crc16(new TextEncoder().encode("123456789")), 0x29b1);
});

Deno.test("the marks appear only at a packet's ends", () => {
  const inside = encodePacket(START, Uint8Array.of(START, END, 0xa7)).slice(1, -1);
  assert.deepEqual([...inside.slice(0, 9)], [0xa7, 0x85, 3, 0xa7, 0x85, 0xa7, 0x86, 0xa7, 0x87]);
  assert.ok(!inside.includes(START) && !inside.includes(END));
});

Deno.test("no dropped, repeated or changed byte alters a payload, or spoils the next packet", () => {
  const payload = Uint8Array.of(0, 0, START, 0xff, END, 7), packet = [...encodePacket(9, payload)];
  const spoilt = packet.flatMap((byte, at) => [
    packet.toSpliced(at, 1),
    packet.toSpliced(at, 0, byte),
    ...Array.from({ length: 255 }, (_, flip) => packet.with(at, byte ^ flip + 1)),
  ]);
  for (const bytes of spoilt) {
    const reader = new PacketReader();
    const found = [...bytes, ...packet].map((byte) => reader.push(byte));
    assert.deepEqual(found.at(-1), { sequence: 9, payload });
    for (const one of found) if (one?.payload) assert.deepEqual(one, { sequence: 9, payload });
  }
});

Deno.test("each payload runs once and in order over a faulty link, past the numbers' wrap", async () => {
  await Promise.all([1, 2, 3, 4].map(async (seed) => {
    const pair = faultyPair(seed, { rate: 0.1 }), finish = farEnd(pair), link = connect(pair.host);
    const payloads = randomPayloads(seed, 140);
    await link.send([]);
    for (let at = 0; at < 140; at += 7) await link.send(payloads.slice(at, at + 7));
    await link.close();
    assert.deepEqual(await finish(), { ran: payloads, frames: 20 });
    assert.ok(Object.values(pair.faults).every((count) => count > 0));
  }));
});

Deno.test("a new session works wherever the last one stopped, even inside a packet", async () => {
  const pair = portPair(), finish = farEnd(pair), payloads = randomPayloads(5, 3);
  for (const payload of payloads) {
    const link = connect(pair.host);
    await link.send([payload]);
    await link.close();
    const writer = pair.host.writable.getWriter();
    await writer.write(Uint8Array.of(START, 2, 200, 0xa7));
    writer.releaseLock();
  }
  assert.deepEqual((await finish()).ran, payloads);
});

Deno.test("progress runs from nothing to the whole frame", async () => {
  const pair = portPair(), finish = farEnd(pair), heard = [];
  const link = connect(pair.host, { progress: (sent, total) => heard.push([sent, total]) });
  await link.send([new Uint8Array(250), new Uint8Array(10)]);
  await link.close();
  await finish();
  assert.deepEqual(heard, [[0, 260], [250, 260], [260, 260]]);
});

Deno.test("a link that fails says why, after three retries", async () => {
  const fails = async (pair, finish, cause) => {
    const link = connect(pair.host);
    await assert.rejects(link.send([Uint8Array.of(1)]), cause);
    await link.close();
    await finish?.();
  };
  const silent = portPair(), echoing = portPair(), other = portPair();
  const noisy = portPair({ toBoard: (bytes) => bytes.with(2, 99) });
  const garbled = portPair({ toHost: () => [0xf8, 0x80, 0, 0xf8] });
  echoing.board.readable.pipeTo(echoing.board.writable);
  await Promise.all([
    fails(silent, undefined, /3 retries: the board is silent/),
    fails(echoing, undefined, /echoes/),
    fails(other, farEnd(other, { tag: 0x55, serial }), /another kind of board/),
    fails(noisy, farEnd(noisy), /damaged/),
    fails(garbled, farEnd(garbled), /garbled.*1000000 baud/),
  ]);
  assert.equal(silent.sent.filter((byte) => byte === START).length, 4);
});

import assert from "node:assert/strict";
import { SerialLine } from "../../api/wire/serial_line.ts";
import { portPair } from "../support/links.ts";

const at = (baudRate) => ({ baudRate, dataBits: 8, parity: "none", stopBits: 1 });
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const portThat = (write) => (
  { readable: new ReadableStream(), writable: new WritableStream({ write }) }
);

Deno.test("a byte's time counts its start, parity and stop bits, at the port's own rate", () => {
  const framing = { dataBits: 8, parity: "even", stopBits: 2 };
  const line = new SerialLine(portPair().host, at(9600), { baudRate: 1200, framing });
  assert.equal(line.secondsFor(100), 1);
  line.release();
});

Deno.test("5 s without progress is a failure, unless the baud rate explains it", async () => {
  const stuck = new SerialLine(portThat(() => new Promise(() => {})), at(115_200));
  const mute = new SerialLine(portPair().host, at(9600));
  // A driver takes 3 s of bytes at once, and then blocks for longer than the 5 s alone.
  let taken = 0;
  const slow = new SerialLine(
    portThat(({ length }) => (taken += length) > 96 ? sleep(5300) : undefined),
    at(300),
  );
  await Promise.all([
    assert.rejects(stuck.write(new Uint8Array(9)), /taken no bytes for 5 s/),
    assert.rejects(mute.readUntilQuiet(0.1, "the menu"), /silent: the menu did not come/),
    slow.write(new Uint8Array(100)),
  ]);
  for (const line of [stuck, mute, slow]) line.release();
});

Deno.test("paced bytes go singly and no faster than asked, with progress", async () => {
  const times = [], heard = [];
  const line = new SerialLine(portThat(() => void times.push(performance.now())), at(9600));
  await line.write(new Uint8Array(4), { secondsPerByte: 0.02, progress: (n) => heard.push(n) });
  line.release();
  assert.deepEqual(heard, [1, 2, 3, 4]);
  assert.ok(times[3] - times[0] >= 55);
});

Deno.test("an answer in pieces is read whole", async () => {
  const pair = portPair(), line = new SerialLine(pair.host, at(9600));
  const reading = line.readUntilQuiet(0.3, "it"), writer = pair.board.writable.getWriter();
  for (const byte of [1, 2, 3]) await sleep(5).then(() => writer.write(Uint8Array.of(byte)));
  assert.deepEqual([...await reading], [1, 2, 3]);
  line.release();
});

Deno.test("a disconnection ends any wait at once", async () => {
  for (const wait of [(line) => line.pause(3600), (line) => line.read(3600)]) {
    const pair = portPair(), line = new SerialLine(pair.host, at(9600)), waiting = wait(line);
    pair.close();
    await assert.rejects(waiting, /disconnected/);
    line.release();
  }
});

Deno.test("a port serves one link at a time, and loses no byte between two", async () => {
  const pair = portPair(), first = new SerialLine(pair.host, at(9600));
  assert.throws(() => new SerialLine(pair.host, at(9600)), /in use/);
  await sleep(1);
  first.release();
  await pair.board.writable.getWriter().write(Uint8Array.of(7));
  const second = new SerialLine(pair.host, at(9600));
  assert.deepEqual([...await second.read(1)], [7]);
  second.release();
});

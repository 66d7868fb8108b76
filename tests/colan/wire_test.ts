import assert from "node:assert/strict";
import { colan, ColanBoard } from "../../backends/colan/mod.ts";
import { open } from "../../mod.ts";
import { portPair } from "../support/links.ts";
import { assertSameFrame } from "../support/pictures.ts";
import { textOf } from "./screen_text.ts";

const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
const textFrom = (bytes: ArrayLike<number>) => new TextDecoder().decode(Uint8Array.from(bytes));

/** A node at the far end of a cable. `writes` has the time and bytes of each of the host's. */
function cableToNode(node = new ColanBoard({ mode: "cga40" }), toHost = (bytes) => bytes) {
  const writes: { at: number; text: string }[] = [], frames: string[][] = [];
  const toBoard = (bytes) => (writes.push({ at: performance.now(), text: textFrom(bytes) }), bytes);
  const pair = portPair({ toBoard, toHost });
  const onFrame = () => void frames.push(textOf(node.scanOut()));
  const answering = colan.wire!.answer(pair.board, node, {}, onFrame);
  return { ...pair, node, writes, frames, finish: () => (pair.close(), answering) };
}

Deno.test("each frame reaches the node, paced, as the bytes of the packets file", async () => {
  const { host, node, writes, frames, sent, finish } = cableToNode();
  const progress: number[][] = [], link = { progress: (...counts) => void progress.push(counts) };
  const g = await open(colan, { mode: "cga40", port: host, record: true, link });
  g.text(0, 0, "{05!33.}");
  await g.present();
  const rows = Array(12).fill("x".repeat(38));
  g.text(0, 10, rows.join("\n"));
  const { ops } = await g.present();
  assertSameFrame(node.scanOut(), g.frame());
  assert.equal(textFrom(sent), textFrom(await g.export("packets")));
  await g.close();
  await finish();
  assert.deepEqual(frames, [["{05!33.}"], ["{05!33.}", ...rows]]);
  assert.deepEqual(progress.at(-1), [ops, ops]);

  const gapAfter = (index: number) => writes[index + 1].at - writes[index].at;
  const typed = writes.findIndex(({ text }) => text === "{");
  assert.deepEqual(writes.slice(typed, typed + 8).map(({ text }) => text), [..."{05!33.}"]);
  assert.ok(writes[typed + 7].at - writes[typed].at >= 7 * 19, "task 32 takes 20 ms a byte");
  const sentBy = (index: number) => writes.slice(0, index + 1).map(({ text }) => text).join("");
  const waits = [...writes.keys()].filter((at) =>
    at !== typed + 7 && /!3[23]\.\}$/.test(sentBy(at))
  );
  assert.equal(waits.length, 4);
  for (const at of waits) assert.ok(gapAfter(at) >= 195, `a wait after ${writes[at].text}`);
  assert.ok(textFrom(sent).includes("{05!31.}"), "the long text went as a file");
});

Deno.test("a node left inside a file is recovered, and its rate is changed and put back", async () => {
  const node = new ColanBoard({ mode: "cga40" });
  node.receive("{05!31.}left unfinished");
  const { host, finish } = cableToNode(node), rates: number[][] = [];
  const setBaudRate = (rate) => Promise.resolve(void rates.push([rate, Math.round(node.baudRate)]));
  const g = await open(colan, { mode: "cga40", baud: 2400, port: host, link: { setBaudRate } });
  assertSameFrame(node.scanOut(), g.frame());
  await g.close();
  await finish();
  assert.deepEqual(rates, [[2400, 2404], [1200, 1202]]);
});

Deno.test("a rate that the port cannot change to is refused before any byte is sent", async () => {
  const { host, sent } = portPair();
  await assert.rejects(open(colan, { baud: 300, port: host }), /baud 300 needs a port that can/);
  assert.deepEqual([sent, host.readable.locked], [[], false]);
});

Deno.test("a node that is silent at once, or falls silent, is an error that says so", async () => {
  let cut = false;
  const { host, finish } = cableToNode(undefined, (bytes) => cut ? [] : bytes);
  const silent = /the board is silent: the list of control keys did not come.*1200 baud/;
  const laterSilence = async () => {
    const g = await open(colan, { mode: "cga40", port: host });
    cut = true;
    g.text(0, 0, "anyone?");
    await assert.rejects(g.present(), silent);
    await g.close();
  };
  await Promise.all([
    assert.rejects(open(colan, { port: portPair().host }), silent),
    laterSilence(),
  ]);
  await finish();
});

Deno.test("a cable pulled in the middle of a frame is an error that says so", async () => {
  const { host, unplug, finish } = cableToNode();
  const g = await open(colan, { mode: "cga40", port: host });
  g.text(0, 0, "never finished");
  const presenting = assert.rejects(g.present(), /disconnected \(the device has been lost\)/);
  await sleep(300);
  unplug();
  await presenting;
  await g.close();
  await finish();
});

Deno.test("an echo is not taken for a node", async () => {
  await assert.rejects(
    open(colan, { port: new TransformStream(undefined, undefined, { highWaterMark: 99 }) }),
    /echoes what it is sent/,
  );
});

Deno.test("the far end serves any host: it replies, and sees a frame when the line is quiet", async () => {
  const { host, frames, answered, finish } = cableToNode();
  await host.writable.getWriter().write(new TextEncoder().encode("{05!31.}by hand\x04"));
  for (let tries = 0; frames.length === 0 && tries < 100; tries++) await sleep(50);
  assert.deepEqual(frames, [["by hand_"]]);
  assert.match(textFrom(answered), /^Tasks of display node 05/);
  await finish();
  assert.equal(frames.length, 1);
});

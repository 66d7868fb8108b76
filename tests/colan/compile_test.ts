import assert from "node:assert/strict";
import { colan, ColanBoard } from "../../backends/colan/mod.ts";
import noticeBoard from "../../examples/notice_board.ts";
import { bitmap, type Graphics, open, run } from "../../mod.ts";
import { seededRandom } from "../support/mutate.ts";
import { assertSameFrame } from "../support/pictures.ts";
import { inksOf, numbered, textOf } from "./screen_text.ts";

/** A board whose `show` presents a frame, and gives its report with the bytes that it took. */
async function recorded(options = {}) {
  const g = await open(colan, { ...options, record: true });
  const all = async () => new TextDecoder().decode(await g.export("packets"));
  const setUp = await all();
  let seen = setUp.length;
  async function show(draw: (g: Graphics) => unknown) {
    draw(g);
    const report = await g.present(), bytes = (await all()).slice(seen);
    seen += bytes.length;
    return { ...report, bytes };
  }
  return { g, setUp, show };
}

const page = (lines: string[]) => (g: Graphics) => (g.clear(), g.text(0, 0, lines.join("\n")));
const wordy = (lines: string[]) => lines.map((line) => `${line}: a line of a long log`);

Deno.test("set-up leaves any task, sets the rate, and ends dark and clear", async () => {
  const rest = "{05!34.}{05!33.}{05!36.00}{05!32.}\x04";
  assert.equal((await recorded()).setUp, `\x04${rest}`);
  assert.equal((await recorded({ baud: 2400 })).setUp, `\x04{05!30.F3}${rest}`);
});

Deno.test("a little text is typed, padded to hide the cursor, and exact", async () => {
  const { show } = await recorded();
  const { bytes, calls, ops, wrongPixels } = await show((g) => g.text(16, 14, "Hi there  "));
  assert.equal(bytes, `{05!32.}\r  Hi there${"\r".repeat(24)}\x10\x04{05!35.}`);
  assert.deepEqual([calls, ops, wrongPixels], [
    [{ name: "text", ops: 8, fidelity: "exact" }],
    bytes.length,
    0,
  ]);
  assert.equal((await show((g) => g.text(16, 14, "Hi"))).bytes, "");
  assert.equal((await show((g) => g.clear())).bytes, "{05!34.}");
  assert.equal((await show((g) => g.text(16, 14, "Hi there"))).bytes, "{05!35.}");
});

Deno.test("a full screen goes as a file with no row ends, in about 21 seconds", async () => {
  const { show } = await recorded(), rows = Array(25).fill("0123456789".repeat(8));
  const { bytes, wrongPixels, hardwareSeconds } = await show(page(rows));
  assert.equal(bytes, `{05!31.}${rows.join("")}\x04{05!32.}\x10\x04{05!35.}`);
  assert.equal(wrongPixels, 0);
  assert.ok(Math.abs(hardwareSeconds - (16.7 + 4 + 0.6)) < 0.3, `${hardwareSeconds}`);
});

Deno.test("a change near the end is rubbed out and typed again", async () => {
  const { show } = await recorded(), body = wordy(numbered(0, 24)), status = "-".repeat(75);
  await show(page([...body, `${status}1200`]));
  const { bytes, wrongPixels } = await show(page([...body, `${status}1201`]));
  assert.deepEqual([bytes, wrongPixels], ["{05!32.}\b\b1\r\x10\x04", 0]);
});

Deno.test("the notice board is exact, and its second round is page keys alone", async () => {
  for (const mode of ["mda", "ega", "cga80", "cga40"]) {
    const ops: number[] = [];
    for await (const { report } of run(noticeBoard, colan, { mode })) {
      assert.equal(report.wrongPixels, 0);
      ops.push(report.ops);
    }
    assert.deepEqual(ops.slice(3), Array(3).fill("{05!32.}\x13\x04".length), mode);
  }
});

Deno.test("a long log scrolls by its new line alone, and the cursor is reported", async () => {
  const { g, show } = await recorded();
  await show(page(wordy(numbered(0, 25))));
  const scroll = (line: string) => (g: Graphics) => {
    g.rasterCopy(0, 14, 640, 336, 0, 0, { erase: true });
    g.text(0, 336, line);
  };
  assert.equal((await show(scroll("one"))).bytes, "{05!32.}one\x04");
  const { bytes, calls, wrongPixels } = await show(scroll("two"));
  assert.deepEqual([bytes, wrongPixels], ["{05!32.}\rtwo\x04", 7]);
  assert.match(calls[0].reason!, /^the node's cursor shows/);
  assert.deepEqual(textOf(g.frame()), [...wordy(numbered(2, 25)), "one", "two_"]);
  assert.equal((await show(page(["something else"]))).wrongPixels, 0);
});

Deno.test("a log that grows down the screen is appended to", async () => {
  const { show } = await recorded(), lines = wordy(numbered(0, 20));
  for (let count = 1; count < 20; count++) await show(page(lines.slice(0, count)));
  assert.equal((await show(page(lines))).bytes, `{05!32.}\r${lines[19]}\x04`);
});

for (const cursor of ["hidden", "shown", "auto"]) {
  Deno.test(`with the cursor ${cursor}, any run of edits, scrolls and returns shows rightly`, async () => {
    const random = seededRandom(7), g = await open(colan, { mode: "cga40", cursor });
    const line = () => "ab {$}_ x".repeat(9).slice(random(9)).slice(0, [0, 3, 39, 40][random(4)]);
    const history = [Array.from({ length: 20 }, line)];
    for (let frame = 0; frame < 400; frame++) {
      const last = history[history.length - 1], kept = random(20);
      const edits = [
        () => history[Math.max(0, history.length - 1 - random(8))],
        () => last.with(19 - random(3), line()),
        () => last.map((text, row) => row < kept ? text : ""),
        () => last.with(Math.min(19, last.findLastIndex((text) => text !== "") + 1), line()),
        () => [...last.slice(3), line(), line(), line()],
      ];
      // Long runs of scrolling fill the store.
      const scrolls = frame > 150 || random(2) === 0;
      history.push(scrolls ? [...last.slice(1), line()] : edits[random(edits.length)]());
      page(history[history.length - 1])(g);
      const { wrongPixels, warnings } = await g.present();
      assert.deepEqual(warnings, []);
      assert.ok(wrongPixels === 0 || (cursor !== "hidden" && wrongPixels === 7), `frame ${frame}`);
    }
  });
}

Deno.test("text that looks like a packet or a control key stays text", async () => {
  const { g, show } = await recorded();
  const { bytes, warnings } = await show((g) => g.text(0, 0, "a\x04{05!33.}$\b\x10\x13é\r\n\tb"));
  assert.deepEqual(textOf(g.frame()), ["a□{05!33.}$□□□□", "        b"]);
  assert.ok(bytes.startsWith("{05!32.}a\x7f{05!33.}$\x7f\x7f\x7f\x7f\r        b\r"));
  assert.ok(warnings.length > 0);
});

Deno.test("on a shared bus no text can be taken for a packet", async () => {
  const { g, show } = await recorded({ sharedBus: true });
  const { calls } = await show((g) => g.text(0, 0, "{06!33.} $5"));
  assert.deepEqual(textOf(g.frame()), ["(06!33.} S5"]);
  assert.match(calls[0].reason!, /shared bus/);
});

Deno.test("another font's wider alphabet becomes boxes, with one warning", async () => {
  const { g, show } = await recorded();
  const draw = (g: Graphics) => g.text(0, 0, "Ωb", { font: "8x13" });
  assert.equal((await show(draw)).warnings.length, 1);
  assert.deepEqual([(await show(draw)).warnings, textOf(g.frame())], [[], ["□b"]]);
});

Deno.test("the colour of most letters serves all, and the others are told why", async () => {
  const { g, show } = await recorded({ mode: "cga80" });
  const { calls } = await show((g) => {
    g.text(0, 0, "mostly green", { color: "lime" });
    g.text(0, 50, "red", { color: "red" });
  });
  assert.deepEqual(inksOf(g.frame()), ["00ff00"]);
  assert.deepEqual(calls.map((call) => call.reason), [
    undefined,
    "one colour serves all text: green",
  ]);
  const recolored = await show((g) => g.text(0, 0, "mostly green", { color: "olive" }));
  assert.deepEqual([recolored.bytes, inksOf(g.frame())], ["{05!36.03}", ["ffff00"]]);
});

Deno.test("each way of being inexact has its own reason", async () => {
  for (
    const [draw, fidelity, reason] of [
      [(g) => g.text(3, 0, "off"), "approximated", /moved by \(-3, 0\)/],
      [(g) => g.text(0, 0, "font", { font: "9x15" }), "approximated", /font cannot be changed/],
      [(g) => g.text(0, 0, "bar", { background: "red" }), "approximated", /no background/],
      [(g) => g.circle(99, 99, 50), "approximated", /character art/],
      [(g) => g.sprite(bitmap(["##", "##"]), 9, 9), "approximated", /character art/],
      [(g) => g.text(560, 28, "far"), "dropped", /columns end at x = 512/],
    ] as [(g: Graphics) => unknown, string, RegExp][]
  ) {
    const { calls: [call] } = await (await recorded({ mode: "ega" })).show(draw);
    assert.equal(call.fidelity, fidelity, String(draw));
    assert.match(call.reason!, reason);
  }
});

Deno.test("the packets file gives a node in any state the same frame", async () => {
  const { g, show } = await recorded({ mode: "ega" });
  await show((g) => g.fillCircle(99, 99, 60, { color: "red" }));
  await show((g) => g.text(240, 70, "{05!33.}"));
  for (const before of ["", "{05!36.02}{05!31.}half a fi", "{05!32.}typing", "{05!3"]) {
    const node = new ColanBoard({ mode: "ega" });
    node.receive(before);
    node.receive(await g.export("packets"));
    assertSameFrame(node.scanOut(), g.frame());
  }
});

Deno.test("a trace names packets, text and keys under their calls", async () => {
  const { g, show } = await recorded();
  await show((g) => g.text(0, 0, "A"));
  const trace = new TextDecoder().decode(await g.export("trace"));
  assert.match(trace, /tx 7D +; \{05!36\.00\} task 36: set the colour of all text to white\n/);
  assert.match(trace, /the node sends the list of control keys\n# call 1: .*\n +tx 41 +; "A"\n/);
  assert.match(trace, /tx 10 +; Ctrl-P: first page\n/);
});

import assert from "node:assert/strict";
import { bitmap, type Graphics, open } from "../../mod.ts";
import { assertPicture, drawn } from "../support/pictures.ts";
import { testOnEach } from "./example.ts";

const DOT = bitmap(["#"]);
const TRIANGLE = [[0, 0], [3, 0], [0, 3]];

/** Lets a test pass what the types forbid. */
const bad = (value: unknown) => value as never;

type Refusal = [message: RegExp, call: (g: Graphics) => unknown];

const BAD_ARGUMENTS: Refusal[] = [
  [/point.*\by\b.*NaN/, (g) => g.point(0, NaN)],
  [/line.*y1/, (g) => g.line(0, 0, 3, bad("0"))],
  [/fillRect.*\bw/, (g) => g.fillRect(0, 0, Infinity, 1)],
  [/rect.*\bh/, (g) => g.rect(0, 0, 2, bad(undefined))],
  [/circle.*\br.*-1/, (g) => g.circle(1, 0, -1)],
  [/fillEllipse.*ry.*-2/, (g) => g.fillEllipse(1, 0, 2, -2)],
  [/arc.*to/, (g) => g.arc(1, 0, 1, 0, NaN)],
  [/polyline.*points/, (g) => g.polyline(bad(null))],
  [/fillPolygon.*points/, (g) => g.fillPolygon([...TRIANGLE, [NaN, 0]])],
  [/polygon.*points/, (g) => g.polygon([...TRIANGLE, [1]])],
  [/floodFill.*\bx/, (g) => g.floodFill(NaN, 0)],
  [/rasterCopy.*dx/, (g) => g.rasterCopy(0, 0, 2, 1, NaN, 0, { erase: true })],
  [/image.*rgba/, (g) => g.image(0, 0, { width: 2, height: 2, rgba: DOT.rgba })],
  [/sprite.*\bx/, (g) => g.sprite(DOT, NaN, 0)],
  [/clip.*draw/, (g) => g.clip(0, 0, 1, 1, bad(undefined))],
  [/clear.*"whit"/, (g) => g.clear("whit")],
  [/point.*background.*"blurple"/, (g) => g.point(1, 0, { background: "blurple" })],
  [/point.*"colour".*"color"/, (g) => g.point(1, 0, bad({ colour: "white" }))],
  [/point.*op.*"xr"/, (g) => g.point(1, 0, { op: bad("xr") })],
  [/point.*op.*256/, (g) => g.point(1, 0, { op: 256 })],
  [/point.*op.*1\.5/, (g) => g.point(1, 0, { op: 1.5 })],
  [/point.*pattern/, (g) => g.point(1, 0, { pattern: [] })],
  [/line.*dash/, (g) => g.line(0, 0, 3, 0, { dash: [-1, 2] })],
  [/line.*dash/, (g) => g.line(0, 0, 3, 0, { dash: [0, 0] })],
  [/text.*font.*"9x99"/, (g) => g.text(0, 0, "█", { font: bad("9x99") })],
  [/text.*align.*"middle"/, (g) => g.text(0, 0, "█", { align: bad("middle") })],
  [/text.*scale.*1\.5/, (g) => g.text(0, 0, "█", { scale: 1.5 })],
  [/text.*maxWidth/, (g) => g.text(0, 0, "█", { maxWidth: NaN })],
  [/text.*turns/, (g) => g.text(0, 0, "█", { turns: bad(0.5) })],
  [/measureText.*scale/, (g) => g.measureText("█", { scale: 0 })],
  [/image.*dither.*"random"/, (g) => g.image(1, 0, DOT, { dither: bad("random") })],
  [/fillRect.*align/, (g) => g.fillRect(0, 0, 4, 1, { align: bad("middle") })],
];

const PAST_LIMITS: Refusal[] = [
  [/point.*\bx/, (g) => g.point(2 ** 31 + 1, 0)],
  [/line.*y1/, (g) => g.line(0, 0, 0, -(2 ** 31) - 1)],
  [/point.*lineWidth.*256/, (g) => g.point(0, 0, { lineWidth: 257 })],
  [/text.*scale.*256/, (g) => g.text(0, 0, "█", { scale: 257 })],
  [/image.*size.*4,?096/, (g) => g.image(0, 0, DOT, { size: [4097, 1] })],
  [/fillRect.*pattern.*4,?096/, (g) => g.fillRect(0, 0, 4, 1, { pattern: ["#".repeat(4097)] })],
  [/image.*16,384/, (g) => g.image(0, 0, { ...DOT, width: 16_385 })],
  [/image.*64 megapixels/, (g) => g.image(0, 0, { ...DOT, width: 16_000, height: 16_000 })],
];

async function assertRefused(backend: string, refusals: Refusal[], name = /Error/) {
  const frame = await drawn([4, 1], async (g) => {
    g.point(0, 0);
    for (const [message, call] of refusals) assert.throws(() => call(g), { name, message });
    assert.equal((await g.present()).calls.length, 1);
    g.point(3, 0);
  }, backend);
  assertPicture(frame, ["#..#"]);
}

testOnEach(
  "an error names the call and the argument, and leaves the picture as it was",
  (backend) => assertRefused(backend, BAD_ARGUMENTS),
);

testOnEach(
  "an argument past a limit is a RangeError",
  (backend) => assertRefused(backend, PAST_LIMITS, /RangeError/),
);

testOnEach("an argument at its limit is drawn", async (backend) => {
  const frame = await drawn([4, 4], (g) => {
    g.line(-(2 ** 31), 0, 2 ** 31, 0);
    g.point(-128, 129, { lineWidth: 256 });
    g.image(-4094, 3, DOT, { size: [4096, 1] });
    g.image(3, 3, DOT, { scale: 256 });
  }, backend);
  assertPicture(frame, [
    "####",
    "....",
    "#...",
    "##.#",
  ]);
});

testOnEach("there can be 1,024 live sprites, and no more", async (backend) => {
  const g = await open(backend);
  const sprites = Array.from({ length: 1024 }, (_, i) => g.sprite(DOT, i % 32, i >> 5));
  assert.throws(() => g.sprite(DOT, 0, 0), /^RangeError: sprite.*1,?024/);
  sprites[0].remove();
  g.sprite(DOT, 0, 0);
  assert.equal((await g.present()).wrongPixels, 0);
});

Deno.test("a frame can have 2,000,000 calls, and no more", async () => {
  const g = await open("reference", { size: [1, 1] });
  for (let call = 0; call < 2_000_000; call++) g.point(0, 0);
  assert.throws(() => g.point(0, 0), /^RangeError: point.*2,000,000/);
  await g.present();
  g.point(0, 0);
});

testOnEach("a clip ends when its drawing throws, and refuses to be async", async (backend) => {
  const frame = await drawn([3, 1], (g) => {
    assert.throws(() => g.clip(0, 0, 1, 1, () => assert.fail("from inside")), /from inside/);
    assert.throws(() => g.clip(0, 0, 1, 1, bad(() => Promise.resolve())), /clip.*async/);
    g.point(2, 0);
  }, backend);
  assertPicture(frame, ["..#"]);
});

testOnEach("calls after close() throw", async (backend) => {
  const g = await open(backend);
  await g.close();
  assert.throws(() => g.point(0, 0), /closed/);
});

Deno.test("open() refuses a size that does not fit, and suggests a backend", async () => {
  await assert.rejects(open("ft1024", { size: [801, 100] }), /801.*800/);
  await assert.rejects(open("reference", { size: [4097, 1] }), /^RangeError.*4,?096/);
  await assert.rejects(open("ft1042"), /"ft1042".*did you mean "ft1024"/);
});

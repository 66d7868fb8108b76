/** The node's line is slow, so bytes count most; and a long log must neither slow nor grow. */
import { colan } from "../../backends/colan/mod.ts";
import noticeBoard from "../../examples/notice_board.ts";
import { type Graphics, open, run } from "../../mod.ts";
import { liveMegabytes, median, milliseconds, type Row } from "../measure.ts";

const LINES = 10_000;
const SAMPLE = 300;
/** It has the fewest pixels, which keeps ten thousand frames within a minute. */
const SMALLEST = { mode: "cga40" };

function logLine(number: number): string {
  return `${String(number).padStart(5, "0")} node 02: oven at 182 C, relay off`;
}

/** Returns the bytes that it took. */
async function scroll(g: Graphics, number: number): Promise<number> {
  const row = g.font.height;
  g.rasterCopy(0, row, g.width, g.height - row, 0, 0, { erase: true });
  g.text(0, g.height - row, logLine(number));
  return (await g.present()).ops;
}

async function* longLog(): AsyncIterable<Row> {
  const old = await open(colan, SMALLEST);
  let bytes = 0, early = 0;
  for (let number = 0; number < LINES; number++) {
    if (number === SAMPLE) early = await liveMegabytes();
    bytes += await scroll(old, number);
  }
  const late = await liveMegabytes();
  // A young board and the old one take turns, so that noise hits both alike.
  const young = await open(colan, SMALLEST), times: [number[], number[]] = [[], []];
  for (let number = 0; number < SAMPLE; number++) {
    times[0].push(await milliseconds(() => scroll(young, number)));
    times[1].push(await milliseconds(() => scroll(old, LINES + number)));
  }
  const [start, end] = times.map(median);
  yield {
    name: "time of a frame after 10,000 scrolled lines on cga40, against the start",
    value: end / start,
    atMost: 1.25,
    detail: `${start.toFixed(2)} ms, then ${end.toFixed(2)} ms`,
  };
  yield {
    name: "memory after 10,000 scrolled lines on cga40, against the start",
    value: late / early,
    atMost: 1.1,
    detail: `${early.toFixed(1)} MB, then ${late.toFixed(1)} MB`,
  };
  yield {
    name: `a scrolled line of ${logLine(0).length} characters`,
    value: bytes / LINES,
    unit: "bytes",
    atMost: 2 * logLine(0).length,
    detail: "with a redraw whenever the text store fills",
  };
}

async function* pages(): AsyncIterable<Row> {
  const seconds: number[] = [];
  for await (const { report } of run(noticeBoard, colan)) seconds.push(report.hardwareSeconds);
  const first = seconds[0], again = seconds[seconds.length - 1];
  yield {
    name: "a stored page of the notice board, against sending it",
    value: again / first,
    atMost: 0.1,
    detail: `${again.toFixed(1)} s and ${first.toFixed(1)} s at 1200 baud`,
  };
}

export default async function* (): AsyncIterable<Row> {
  yield* pages();
  yield* longLog();
}

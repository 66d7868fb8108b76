import type { Backend, Board, Display } from "../backend/backend.ts";
import type { Ops } from "../backend/ops.ts";
import type { Panel } from "../backend/panel.ts";
import type { RecordedCall, Recording } from "../backend/recording.ts";
import type { Frame } from "../images/image.ts";
import { opLister } from "../trace/write.ts";

/**
 * One frame laid open: which call caused which ops and pixels, and the board at any point.
 * @example
 * ```ts
 * import { type Inspection, open } from "rasterloom";
 *
 * const g = await open("ft1024", { record: true });
 * g.point(1, 2);
 * const { ops } = await g.present();
 * const inspection: Inspection = g.inspect();
 * const lines = inspection.listing(0, ops);
 * ```
 */
export interface Inspection {
  /** In the order of the report's `calls`. */
  readonly calls: readonly RecordedCall[];
  /** For each op of the frame, the index of the call that it serves, or −1. */
  readonly served: Int32Array;
  /** For each pixel of the board, the index of the call that was last to paint it, or −1. */
  readonly owners: Int32Array;
  /** The ops from `from` up to `to`, as lines of a trace. */
  listing(from: number, to: number): string[];
  /** A second board, which has run all earlier frames and then `count` ops of this one. */
  after(count: number): Promise<{ frame: Frame; panels: readonly Panel[] }>;
}

/** Something that must see every op in order, and how many it has seen since power-on. */
interface Follower<T> {
  readonly subject: T;
  position: number;
}

type Annotate = ReturnType<NonNullable<Display["annotate"]>>;

// Neither can be copied or wound back, so each is kept for as long as inspection moves forwards.
const replayBoards = new WeakMap<Display, Follower<Board>>();
const annotators = new WeakMap<Display, Follower<Annotate>>();

const MEANINGS_PER_CHUNK = 512;

/** `partial` says that the recording has let its earlier frames go. */
export function inspectLastFrame(
  backend: Backend,
  display: Display,
  { options, setUp, frames }: Recording,
  owners: Int32Array,
  partial = false,
): Inspection {
  const stream = [setUp, ...frames].map((frame) => frame.ops);
  const { ops, served, calls } = frames[frames.length - 1];
  const start = stream.reduce((sum, { length }) => sum + length, 0) - ops.length;
  const within = (count: number) => Math.max(0, Math.min(Math.floor(count) || 0, ops.length));
  const meaningOf = partial ? () => "" : meanings(display, stream, start, ops.length);
  return {
    calls,
    served,
    owners,
    listing(from, to) {
      const lines: string[] = [];
      let at = within(from);
      const list = opLister(backend, { ...display, annotate: () => () => meaningOf(at) });
      for (; at < within(to); at++) lines.push(list(ops, at));
      return lines;
    },
    async after(count) {
      if (backend.opKinds === undefined) {
        throw new Error(`inspect: ${backend.name} has no native ops to replay`);
      }
      if (partial) {
        throw new Error("inspect: the recording is full, so only a new run can be replayed");
      }
      const target = start + within(count);
      let replay = replayBoards.get(display);
      if (replay === undefined || replay.position > target) {
        const { board } = await backend.open(options, [display.width, display.height]);
        replayBoards.set(display, replay = { subject: board, position: 0 });
      }
      const board = replay.subject;
      advance(replay, stream, target, (part) => board.run(part));
      const { width, height, rgba } = board.scanOut(() => {});
      // The board goes on, and may draw its next picture in the same memory.
      const panels = structuredClone(board.inspect?.() ?? []);
      return { frame: { width, height, rgba: rgba.slice() }, panels };
    },
  };
}

/** Gives a follower the ops between its position and `target`. */
function advance(
  follower: Follower<unknown>,
  stream: readonly Ops[],
  target: number,
  take: (ops: Ops) => void,
): void {
  let start = 0;
  for (const { length, kinds, addresses, data } of stream) {
    const from = Math.max(0, follower.position - start), to = Math.min(length, target - start);
    start += length;
    if (from >= to) continue;
    take({
      length: to - from,
      kinds: kinds.subarray(from, to),
      addresses: addresses.subarray(from, to),
      data: data.subarray(from, to),
    });
  }
  follower.position = target;
}

/**
 * Looks up the meanings of the `length` ops from `start`. They are worked out once, as far as is
 * asked, and kept joined in chunks: a million separate strings would take ten times the memory.
 */
function meanings(
  display: Display,
  stream: readonly Ops[],
  start: number,
  length: number,
): (at: number) => string {
  const chunks: string[] = [];
  let opened = { chunk: -1, lines: [] as string[] };

  function addChunk(): void {
    const from = start + chunks.length * MEANINGS_PER_CHUNK;
    let annotator = annotators.get(display);
    if (annotator === undefined || annotator.position > from) {
      annotator = { subject: display.annotate?.() ?? (() => ""), position: 0 };
      annotators.set(display, annotator);
    }
    const annotate = annotator.subject, lines: string[] = [];
    advance(annotator, stream, from, ({ length, kinds, addresses, data }) => {
      for (let at = 0; at < length; at++) annotate(kinds[at], addresses[at], data[at]);
    });
    const to = Math.min(from + MEANINGS_PER_CHUNK, start + length);
    advance(annotator, stream, to, ({ length, kinds, addresses, data }) => {
      for (let at = 0; at < length; at++) lines.push(annotate(kinds[at], addresses[at], data[at]));
    });
    chunks.push(lines.join("\0"));
  }

  return (at) => {
    const chunk = Math.floor(at / MEANINGS_PER_CHUNK);
    while (chunks.length <= chunk) addChunk();
    if (opened.chunk !== chunk) opened = { chunk, lines: chunks[chunk].split("\0") };
    return opened.lines[at % MEANINGS_PER_CHUNK];
  };
}

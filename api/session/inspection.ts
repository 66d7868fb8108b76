import type { Backend, Display } from "../backend/backend.ts";
import type { Panel } from "../backend/panel.ts";
import type { RecordedCall, Recording } from "../backend/recording.ts";
import type { Frame } from "../images/image.ts";
import { opLister } from "../trace/write.ts";

/** One frame laid open: which call caused which ops and pixels, and the board at any point. */
export interface Inspection {
  /** In the order of the report's `calls`. */
  readonly calls: readonly RecordedCall[];
  /** For each op of the frame, the index of the call that it serves, or −1. */
  readonly served: Int32Array;
  /** For each pixel of the board, the index of the call that was last to paint it, or −1. */
  readonly owners: Int32Array;
  /** The ops from `from` up to `to`, as lines of a trace. */
  listing(from: number, to: number): string[];
  /** A fresh board that has run all earlier frames and then `count` ops of this one. */
  after(count: number): Promise<{ frame: Frame; panels: readonly Panel[] }>;
}

export function inspectLastFrame(
  backend: Backend,
  display: Display,
  { options, setUp, frames }: Recording,
  owners: Int32Array,
): Inspection {
  const earlier = [setUp, ...frames.slice(0, -1)],
    { ops, served, calls } = frames[frames.length - 1];
  const lines: string[] = [];
  let list: ReturnType<typeof opLister> | undefined;
  return {
    calls,
    served,
    owners,
    listing(from, to) {
      if (list === undefined) {
        // An op's meaning depends on those before it.
        list = opLister(backend, display);
        for (const { ops } of earlier) for (let at = 0; at < ops.length; at++) list(ops, at);
      }
      while (lines.length < Math.min(to, ops.length)) lines.push(list(ops, lines.length));
      return lines.slice(Math.max(0, from), to);
    },
    async after(count) {
      if (backend.opKinds === undefined) {
        throw new Error(`inspect: ${backend.name} has no native ops to replay`);
      }
      const { board } = await backend.open(options, [display.width, display.height]);
      for (const frame of earlier) board.run(frame.ops);
      board.run({ ...ops, length: Math.max(0, Math.min(Math.floor(count), ops.length)) });
      return { frame: board.scanOut(() => {}), panels: board.inspect?.() ?? [] };
    },
  };
}

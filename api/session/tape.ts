import type { RecordedFrame } from "../backend/recording.ts";

// The memory of a call's text, and of an empty frame's arrays, counted in ops.
const CALL_WEIGHT = 16;
const FRAME_WEIGHT = 64;

/** The frames that a session has recorded. A limit lets an endless animation run in bounded memory. */
export class Tape {
  frames: RecordedFrame[] = [];
  /** The number of frames that fitted, once there have been more. */
  fullAfter: number | undefined;
  #room: number;

  constructor(limit: number) {
    this.#room = limit;
  }

  add(frame: RecordedFrame): void {
    this.#room -= frame.ops.length + CALL_WEIGHT * frame.calls.length + FRAME_WEIGHT;
    if (this.#room < 0 && this.frames.length > 0) {
      this.fullAfter ??= this.frames.length;
      this.frames = [];
    }
    this.frames.push(frame);
  }
}

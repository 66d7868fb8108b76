import type { Board } from "../../api/backend/backend.ts";
import type { Ops } from "../../api/backend/ops.ts";
import type { Panel } from "../../api/backend/panel.ts";
import { type Frame, frameOf } from "../../api/images/image.ts";
import { FRAME_SHOWN } from "./board.ts";
import { Chip } from "./chip/chip.ts";
import { NodeFault } from "./chip/node.ts";
import { BYTES_PER_WORD } from "./chip/serial_boot.ts";
import { WORD_MASK } from "./chip/word.ts";
import { panelsOf } from "./insides.ts";
import { blackPixels, HEIGHT, WIDTH } from "./monitor.ts";
import { BAUD_RATE, RESET, RESET_MS } from "./ops.ts";
import { type Calibration, timingsOf } from "./video/calibration.ts";
import { NoPicture, VideoCable } from "./video_cable.ts";

/** Each byte has a start bit and a stop bit. */
const WORD_SECONDS = 10 * BYTES_PER_WORD / BAUD_RATE;

/** One run of a chip from reset to the frame that is shown. */
export interface Showing {
  readonly chip: Chip;
  readonly frame: Frame;
  /** When each row began, if there was a picture; and otherwise why not. */
  readonly rowTimes?: Float64Array;
  readonly fault?: string;
}

/**
 * The chip as the drawing API drives it: by the words of its boot stream. They run when the frame is
 * asked for, on a chip fresh from power-on, so that looking cannot change a later frame.
 */
export class StreamBoard implements Board {
  readonly #calibration: Calibration;
  #words: number[] = [];
  #showing: Showing | undefined;

  constructor(calibration: Calibration) {
    this.#calibration = calibration;
  }

  run({ length, kinds, data }: Ops): number {
    let seconds = 0;
    for (let at = 0; at < length; at++) {
      if (kinds[at] === RESET) this.#words = [];
      else this.#words.push(data[at] & WORD_MASK);
      seconds += kinds[at] === RESET ? RESET_MS / 1000 : WORD_SECONDS;
      this.#showing = undefined;
    }
    return seconds;
  }

  scanOut(warn: (message: string) => void): Frame {
    const { frame, fault } = this.#showing ??= this.#show();
    if (fault !== undefined) warn(fault);
    return frame;
  }

  inspect(): readonly Panel[] {
    return panelsOf(this.#showing ??= this.#show(), this.#words);
  }

  #show(): Showing {
    const chip = new Chip({ timingOf: timingsOf(this.#calibration) });
    const cable = new VideoCable(chip, this.#calibration.offset);
    chip.receive(Int32Array.from(this.#words));
    try {
      const frame = frameOf(WIDTH, HEIGHT, cable.frame(FRAME_SHOWN));
      return { chip, frame, rowTimes: cable.rowTimes(FRAME_SHOWN) };
    } catch (error) {
      if (!(error instanceof NoPicture || error instanceof NodeFault)) throw error;
      return { chip, frame: frameOf(WIDTH, HEIGHT, blackPixels()), fault: error.message };
    }
  }
}

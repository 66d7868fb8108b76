import { lineOf } from "./modules.ts";

/** Finding a call's line takes a stack trace, which costs more than most calls. */
const MAX_A_FRAME = 5000;
/** Enough for the frame that shows and the one being drawn. */
const KEPT = 2 * MAX_A_FRAME;

/** Where a script made its calls. Reading a stack is slow too, so that waits for the inspector. */
export class CallSites {
  readonly #stacks: Error[] = [];
  #noted = 0;
  #frameStart = 0;

  /** Returns a ticket for `lineOf`, unless this frame has had its share. */
  readonly note = (): number | undefined => {
    if (this.#noted - this.#frameStart >= MAX_A_FRAME) return undefined;
    this.#stacks[this.#noted % KEPT] = new Error();
    return this.#noted++;
  };

  endFrame(): void {
    this.#frameStart = this.#noted;
  }

  lineOf(ticket: number | undefined): number | undefined {
    return ticket === undefined ? undefined : lineOf(this.#stacks[ticket % KEPT]);
  }
}

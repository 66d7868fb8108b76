import type { RecordedFrame } from "../backend/recording.ts";
import type { Link } from "../backend/wire.ts";

/** Sends frames to a real board one at a time, each after the last has had its time on screen. */
export class PacedLink {
  readonly #link: Link;
  #sending: Promise<void> = Promise.resolve();
  #nextStartMs = 0;

  constructor(link: Link) {
    this.#link = link;
  }

  /** Once a frame has failed the board's state is unknown, so every later one fails likewise. */
  send({ ops, seconds }: RecordedFrame): Promise<void> {
    return this.#sending = this.#sending.then(async () => {
      const waitMs = this.#nextStartMs - performance.now();
      if (waitMs > 0) await new Promise((resolve) => setTimeout(resolve, waitMs));
      this.#nextStartMs = performance.now() + seconds * 1000;
      await this.#link.send(ops);
    });
  }

  async close(): Promise<void> {
    // A failure has already reached the `present` that caused it.
    await this.#sending.catch(() => {});
    await this.#link.close();
  }
}

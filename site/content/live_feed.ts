import { createInterface } from "node:readline";
import { Readable } from "node:stream";

/** Passes on to pages the lines of JSON that `draw --serve` writes, as server-sent events. */
class LiveFeed {
  isOn = false;
  #latest: string | undefined;
  readonly #pages = new Set<ReadableStreamDefaultController<string>>();

  /** Resolves when the command has gone. */
  async follow(input: ReadableStream<Uint8Array>): Promise<void> {
    this.isOn = true;
    for await (const line of createInterface({ input: Readable.from(input) })) {
      this.#latest = `data: ${line}\n\n`;
      for (const page of this.#pages) page.enqueue(this.#latest);
    }
  }

  subscribe(): Response {
    let page: ReadableStreamDefaultController<string>;
    const events = new ReadableStream<string>({
      start: (controller) => {
        this.#pages.add(page = controller);
        page.enqueue(`retry: 1000\n\n${this.#latest ?? ""}`);
      },
      cancel: () => void this.#pages.delete(page),
    });
    return new Response(events.pipeThrough(new TextEncoderStream()), {
      headers: { "content-type": "text/event-stream", "cache-control": "no-store" },
    });
  }
}

export const liveFeed: LiveFeed = new LiveFeed();

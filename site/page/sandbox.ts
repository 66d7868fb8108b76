import type { Engine, EngineEvent, Message } from "../protocol.ts";

const SCRIPT_LIMIT_SECONDS = 5;

let frame: Promise<Window> | undefined;
let workersStarted = 0;

/** The page's one opaque-origin frame, once it has the worker's code. */
async function openFrame(): Promise<Window> {
  const element = document.createElement("iframe");
  element.sandbox.add("allow-scripts");
  Object.assign(element, { src: "/sandbox.html", title: "Script sandbox", hidden: true });
  const loaded = new Promise((resolve) => element.onload = resolve);
  document.body.append(element);
  const response = await fetch("/generated/worker.js");
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const code = await response.text();
  await loaded;
  element.contentWindow!.postMessage({ code }, "*");
  return element.contentWindow!;
}

export interface WorkerListener {
  /** `run` is missing from events that belong to no run. */
  onEvent?(event: EngineEvent, run?: number): void;
  /** The worker has had to be ended. */
  onLost?(message: string): void;
}

/** A worker in the sandbox. It is ended if a script keeps control for too long. */
export class SandboxedWorker {
  readonly #id = ++workersStarted;
  readonly #port: MessagePort;
  readonly #listener: WorkerListener;
  readonly #waiting = new Map<number, PromiseWithResolvers<unknown>>();
  #asked = 0;
  #watchdog: ReturnType<typeof setTimeout> | undefined;
  #ended = false;

  constructor(listener: WorkerListener = {}) {
    const { port1, port2 } = new MessageChannel();
    this.#listener = listener;
    this.#port = port1;
    port1.onmessage = ({ data }) => this.#receive(data);
    (frame ??= openFrame()).then(
      (window) => window.postMessage({ start: this.#id }, "*", [port2]),
      (error: Error) => {
        frame = undefined;
        this.#lose(`The emulators could not be loaded: ${error.message}.`);
      },
    );
  }

  get isEnded(): boolean {
    return this.#ended;
  }

  ask<Method extends keyof Engine>(
    method: Method,
    ...args: Parameters<Engine[Method]>
  ): Promise<Awaited<ReturnType<Engine[Method]>>> {
    if (this.#ended) return Promise.reject(new Error("The script has been stopped."));
    const answer = Promise.withResolvers<unknown>(), id = ++this.#asked;
    this.#waiting.set(id, answer);
    this.#port.postMessage({ id, method, args });
    return answer.promise as Promise<Awaited<ReturnType<Engine[Method]>>>;
  }

  end(reason = "The script has been stopped."): void {
    if (this.#ended) return;
    this.#ended = true;
    clearTimeout(this.#watchdog);
    this.#port.onmessage = null;
    this.#port.close();
    frame?.then((window) => window.postMessage({ end: this.#id }, "*"), () => {});
    for (const { reject } of this.#waiting.values()) reject(new Error(reason));
  }

  #lose(message: string): void {
    this.end(message);
    this.#listener.onLost?.(message);
  }

  #receive(message: Message): void {
    if (!("event" in message)) {
      const answer = this.#waiting.get(message.id);
      this.#waiting.delete(message.id);
      if (message.error === undefined) answer?.resolve(message.result);
      else answer?.reject(new Error(message.error));
      return;
    }
    const { event, run } = message;
    if (event.type === "control" || event.type === "failed") clearTimeout(this.#watchdog);
    if (event.type !== "control") this.#listener.onEvent?.(event, run);
    else if (event.inScript) {
      const complaint =
        `Stopped: the script ran for ${SCRIPT_LIMIT_SECONDS} s without reaching present().`;
      this.#watchdog = setTimeout(() => this.#lose(complaint), SCRIPT_LIMIT_SECONDS * 1000);
    }
  }
}

import { existsSync } from "node:fs";
import { Random } from "../../suite/random.ts";
import { isInstalled } from "./programs.ts";

export const hasSocat = isInstalled("socat") && isInstalled("stty");

/** One direction of a cable. `alter` may change each chunk on its way. */
function wire(alter) {
  const carried = [];
  let controller, broken;
  const readable = new ReadableStream({ start: (given) => void (controller = given) });
  const writable = new WritableStream({
    write(chunk) {
      if (broken) throw broken;
      for (const byte of chunk) carried.push(byte);
      const bytes = Uint8Array.from(alter(chunk));
      if (bytes.length > 0) controller.enqueue(bytes);
    },
  });
  const end = (error) => {
    if (broken) return;
    broken = error ?? new Error("the port is closed");
    if (error) controller.error(error);
    else controller.close();
  };
  return { readable, writable, carried, end };
}

/**
 * Two ports joined in memory. `sent` and `answered` hold what each end wrote. `close()` ends both
 * streams in good order, and `unplug()` breaks them.
 */
export function portPair({ toBoard = (bytes) => bytes, toHost = (bytes) => bytes } = {}) {
  const out = wire(toBoard), back = wire(toHost);
  const end = (error) => [out, back].forEach((direction) => direction.end(error));
  return {
    host: { readable: back.readable, writable: out.writable },
    board: { readable: out.readable, writable: back.writable },
    sent: out.carried,
    answered: back.carried,
    close: () => end(),
    unplug: () => end(new Error("the device has been lost")),
  };
}

/**
 * A `portPair` that drops, damages or repeats a byte in about `rate` of the writes, either way.
 * After a fault the next `rest` writes pass unharmed, so that three retries are always enough.
 * `faults` counts them by kind. Give the link a high `baudRate`, or each retry waits for the wire.
 */
export function faultyPair(seed, { rate = 0.2, rest = 3, kinds = FAULT_KINDS } = {}) {
  const random = new Random(seed), faults = Object.fromEntries(kinds.map((kind) => [kind, 0]));
  let resting = 0;
  const alter = (chunk) => {
    if (resting-- > 0 || !random.chance(rate)) return chunk;
    resting = rest;
    const bytes = [...chunk], at = random.integer(0, bytes.length - 1), kind = random.pick(kinds);
    if (kind === "drop") bytes.splice(at, 1);
    else if (kind === "repeat") bytes.splice(at, 0, bytes[at]);
    else bytes[at] ^= random.integer(1, 255);
    faults[kind]++;
    return bytes;
  };
  return { ...portPair({ toBoard: alter, toHost: alter }), faults };
}

const FAULT_KINDS = ["drop", "damage", "repeat"];

/**
 * Two pseudo-terminals joined by socat; `host` and `board` are their paths. With `raw: false` they
 * start as terminals do, echoing and editing lines. `close()` is also how to pull the cable.
 */
export async function socatPair({ raw = true } = {}) {
  const folder = await Deno.makeTempDir({ prefix: "rasterloom-" });
  const host = `${folder}/host`, board = `${folder}/board`;
  const args = [host, board].map((path) => `pty,${raw ? "raw,echo=0," : ""}link=${path}`);
  const socat = new Deno.Command("socat", { args, stdin: "null", stderr: "null" }).spawn();
  let closing;
  const stop = async () => {
    socat.kill();
    await socat.status;
    await Deno.remove(folder, { recursive: true });
  };
  const close = () => closing ??= stop();
  for (let tries = 0; !(existsSync(host) && existsSync(board)); tries++) {
    if (tries === 1000) {
      await close();
      throw new Error("socat made no pseudo-terminals");
    }
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
  return { host, board, close };
}

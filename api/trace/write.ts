import type { Backend, Display } from "../backend/backend.ts";
import { type Ops, SHARED } from "../backend/ops.ts";
import { optionText } from "../backend/options.ts";
import type { RecordedFrame, Recording } from "../backend/recording.ts";
import { concatBytes } from "../support/concat_bytes.ts";
import { hex } from "../support/wording.ts";

export const TRACE_MAGIC = "rasterloom-trace";
export const TRACE_VERSION = 1;

const LINES_PER_CHUNK = 8192;

/** Returns a function that spells out ops with their meaning. Give it every op, in order. */
export function opLister(backend: Backend, display: Display): (ops: Ops, at: number) => string {
  const annotate = display.annotate?.();
  return ({ kinds, addresses, data }, at) => {
    const meaning = annotate?.(kinds[at], addresses[at], data[at]);
    const kind = backend.opKinds?.[kinds[at]];
    if (kind === undefined) {
      if (backend.opKinds === undefined) return meaning ?? "";
      throw new RangeError(`${backend.name}: op kind ${kinds[at]} is not in its opKinds`);
    }
    let line = kind.name;
    if (kind.addressBits) line += ` ${hex(addresses[at], Math.ceil(kind.addressBits / 4))}`;
    if (kind.dataBits) line += ` ${hex(data[at], Math.ceil(kind.dataBits / 4))}`;
    return meaning ? `${line.padEnd(12)} ; ${meaning.replace(/[\r\n]/g, " ")}` : line;
  };
}

export function writeTrace(backend: Backend, display: Display, recording: Recording): Uint8Array {
  const encoder = new TextEncoder(), chunks: Uint8Array[] = [];
  let lines: string[] = [];
  for (const line of traceLines(backend, display, recording)) {
    if (lines.push(line) < LINES_PER_CHUNK) continue;
    chunks.push(encoder.encode(`${lines.join("\n")}\n`));
    lines = [];
  }
  chunks.push(encoder.encode([...lines, "end\n"].join("\n")));
  return concatBytes(chunks);
}

function* traceLines(backend: Backend, display: Display, recording: Recording): Generator<string> {
  yield `${TRACE_MAGIC} ${TRACE_VERSION}`;
  yield `backend ${backend.name}`;
  yield `size ${display.width} ${display.height}`;
  // Defaults too, so that a trace keeps its meaning if a default changes.
  for (const [name, spec] of Object.entries(backend.options ?? {})) {
    const value = recording.options[name];
    const bare = typeof value !== "string" || /^[\w.-]+$/.test(value);
    yield `option ${name} ${bare ? optionText(spec, value) : JSON.stringify(value)}`;
  }
  const list = opLister(backend, display);
  yield* ["", "# power-on"];
  yield* frameLines(recording.setUp, list);
  for (const [index, frame] of recording.frames.entries()) {
    yield* ["", `# frame ${index + 1}, shown for ${Number(frame.seconds.toFixed(4))} s`];
    yield* frameLines(frame, list);
  }
}

function* frameLines(
  { ops, served, calls }: RecordedFrame,
  list: (ops: Ops, at: number) => string,
): Generator<string> {
  for (let at = 0; at < ops.length; at++) {
    const call = served[at];
    if (calls.length > 0 && call !== served[at - 1]) {
      yield call === SHARED ? "# shared" : `# call ${call + 1}: ${calls[call]?.text}`;
    }
    yield `  ${list(ops, at)}`;
  }
}

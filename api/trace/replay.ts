import type { Backend, Board } from "../backend/backend.ts";
import type { OpKind } from "../backend/ops.ts";
import { resolveOptions } from "../backend/options.ts";
import { toSize } from "../drawing/arguments.ts";
import type { Frame } from "../images/image.ts";
import { hex, show, unknownName } from "../support/wording.ts";
import { TraceReader } from "./reader.ts";
import { TRACE_MAGIC, TRACE_VERSION } from "./write.ts";

/** Runs a trace on a fresh board of the backend that it names. */
export async function replayTrace(
  trace: Uint8Array | string,
  findBackend: (name: string) => Backend,
): Promise<Frame> {
  const reader = new TraceReader(trace);
  try {
    readVersion(reader);
    const [keyword, name] = reader.next();
    if (keyword !== "backend" || name === undefined) {
      throw new SyntaxError(`expected "backend NAME", got ${show(reader.line)}`);
    }
    const backend = findBackend(name);
    if (backend.opKinds === undefined) throw new RangeError(`${backend.name} has no native ops`);
    const board = await openBoard(reader, backend);
    runOps(reader, backend.opKinds, board);
    return board.scanOut(() => {});
  } catch (cause) {
    const Kind = cause instanceof RangeError ? RangeError : SyntaxError;
    const message = cause instanceof Error ? cause.message : String(cause);
    throw new Kind(`trace line ${reader.lineNumber || 1}: ${message}`, { cause });
  }
}

function readVersion(reader: TraceReader): void {
  const [magic, version] = reader.nextOrEnd() ?? [];
  if (magic !== TRACE_MAGIC) {
    throw new SyntaxError(`this is not a trace, which starts "${TRACE_MAGIC} ${TRACE_VERSION}"`);
  }
  if (version !== String(TRACE_VERSION)) {
    throw new SyntaxError(
      `the trace is of version ${show(version)}, and this release reads version ${TRACE_VERSION}`,
    );
  }
}

/** Reads the rest of the header, and leaves the reader on the first op. */
async function openBoard(reader: TraceReader, backend: Backend): Promise<Board> {
  const given: Record<string, unknown> = Object.create(null);
  let size: [number, number] | undefined;
  for (
    let words = reader.next();
    words[0] === "option" || words[0] === "size";
    words = reader.next()
  ) {
    if (words[0] === "size") {
      if (!/^size \d+ \d+$/.test(words.join(" "))) {
        throw new SyntaxError(`expected "size WIDTH HEIGHT" in decimal, got ${show(reader.line)}`);
      }
      size = toSize("header", words.slice(1).map(Number));
    } else {
      const quoted = /^\s*\S+\s+\S+\s+("(?:[^"\\]|\\.)*")/.exec(reader.line);
      const bare = reader.line.trim().split(/[\s;#]+/)[2];
      if (words.length < 3) throw new SyntaxError('expected "option NAME VALUE"');
      given[words[1]] = quoted ? JSON.parse(quoted[1]) : bare;
      resolveOptions(backend.name, backend.options, given);
    }
  }
  return (await backend.open(resolveOptions(backend.name, backend.options, given), size)).board;
}

function runOps(reader: TraceReader, opKinds: readonly OpKind[], board: Board): void {
  const names = opKinds.map(({ name }) => name);
  // One at a time, so that an op which the board refuses is blamed on its own line.
  const op = {
    length: 1,
    kinds: new Uint8Array(1),
    addresses: new Uint32Array(1),
    data: new Uint32Array(1),
  };
  for (let words = reader.words; words[0] !== "end"; words = reader.next()) {
    const kind = names.indexOf(words[0]);
    if (kind < 0) throw new SyntaxError(unknownName("op", words[0], names));
    const { name, addressBits = 0, dataBits = 0 } = opKinds[kind];
    if (words.length !== 1 + Math.sign(addressBits) + Math.sign(dataBits)) {
      const form = `${name}${addressBits ? " ADDRESS" : ""}${dataBits ? " DATA" : ""}`;
      throw new SyntaxError(`expected "${form}", got ${show(words.join(" "))}`);
    }
    op.kinds[0] = kind;
    op.addresses[0] = addressBits ? operand("address", words[1], addressBits) : 0;
    op.data[0] = dataBits ? operand("data", words[words.length - 1], dataBits) : 0;
    board.run(op);
  }
  if (reader.nextOrEnd() !== undefined) throw new SyntaxError('there is more after "end"');
}

function operand(what: string, word: string, bits: number): number {
  const digits = /^(?:0x|\$)?([\da-f]+)h?$/.exec(word)?.[1], limit = 2 ** bits - 1;
  const value = digits === undefined ? NaN : parseInt(digits, 16);
  if (value <= limit) return value;
  throw new RangeError(`${what} must be hexadecimal, 0 to ${hex(limit, 1)}, got ${show(word)}`);
}

/** Runs a user's TypeScript modules with no loader. Every line keeps its number. */
import { transform } from "sucrase";
import * as rasterloom from "../../mod.ts";
import type { Failure, Program } from "../protocol.ts";

type Exports = Record<string, unknown>;

const LIBRARY_NAMES = /^(@rasterloom\/)?rasterloom$/;
const ENTRY_URL = "rasterloom-script";
const ENTRY_PLACE = new RegExp(`${ENTRY_URL}:(\\d+):`);

/** An error found before the script ran, whose stack therefore does not name its line. */
class SourceError extends Error {
  constructor(message: string, readonly line?: number) {
    super(message);
  }
}

/** The innermost line of the script in an error's stack. */
export function lineOf({ stack }: Error): number | undefined {
  const match = ENTRY_PLACE.exec(stack ?? "");
  return match ? Number(match[1]) : undefined;
}

export function failureOf(error: unknown): Failure {
  if (error instanceof SourceError) return { message: error.message, line: error.line };
  if (error instanceof Error) return { message: error.message || error.name, line: lineOf(error) };
  const isObject = typeof error === "object" && error !== null;
  return { message: `the script threw ${isObject ? "an object" : String(error)}` };
}

/** One run's instances of a program's modules. */
export class Modules {
  readonly #program: Program;
  readonly #loaded = new Map<string, Exports>();
  readonly #timers = new Set<ReturnType<typeof setTimeout>>();

  constructor(program: Program) {
    this.#program = program;
  }

  /** The entry's default function. */
  async script(): Promise<rasterloom.Script> {
    const { default: script } = await this.load(this.#program.entry);
    if (typeof script === "function") return script as rasterloom.Script;
    throw new Error(
      'the script has no default function; write "export default function (g) { … }"',
    );
  }

  async load(path: string): Promise<Exports> {
    const known = this.#loaded.get(path);
    if (known) return known;
    const exports: Exports = {}, source = this.#program.modules[path];
    this.#loaded.set(path, exports);
    if (path.endsWith(".json")) {
      return Object.assign(exports, { __esModule: true, default: JSON.parse(source) });
    }

    const code = this.#compile(path, source);
    // Imports load first, since they may await.
    for (const [, , name] of code.matchAll(/\brequire\((["'])(\..*?)\1\)/g)) {
      const found = this.#resolve(path, name);
      if (found !== undefined) await this.load(found);
    }
    const require = (name: string) => this.#require(path, name);
    const scope = { exports, require, ...this.#globals() };
    const url = path === this.#program.entry ? `\n//# sourceURL=${ENTRY_URL}` : "";
    // The inner function lets a script declare names that the outer one supplies.
    await (0, eval)(`((${Object.keys(scope)}) => (async () => {${code}\n})())${url}`)(
      ...Object.values(scope),
    );
    return exports;
  }

  /** The worker outlives the run, and the script's timers must not. */
  dispose(): void {
    for (const timer of this.#timers) clearTimeout(timer);
  }

  #compile(path: string, source: string): string {
    try {
      return transform(source, { transforms: ["typescript", "imports"], disableESTransforms: true })
        .code;
    } catch (error) {
      const { message, loc } = error as Error & { loc?: { line: number } };
      if (path !== this.#program.entry) throw new SourceError(`${path}: ${message}`);
      throw new SourceError(message.replace(/ \(\d+:\d+\)$/, ""), loc?.line);
    }
  }

  #resolve(importer: string, name: string): string | undefined {
    if (!name.startsWith(".")) return undefined;
    const parts = importer.split("/").slice(0, -1);
    for (const part of name.split("/")) {
      if (part === "..") parts.pop();
      else if (part !== ".") parts.push(part);
    }
    const path = parts.join("/");
    return Object.hasOwn(this.#program.modules, path) ? path : undefined;
  }

  #require(importer: string, name: string): unknown {
    if (LIBRARY_NAMES.test(name)) return rasterloom;
    const found = this.#loaded.get(this.#resolve(importer, name) ?? "");
    if (found) return found;
    throw new Error(`cannot import "${name}": the only library in a page is "rasterloom"`);
  }

  #globals(): Record<string, unknown> {
    const { files } = this.#program, timers = this.#timers;
    const readFileSync = (path: string): Uint8Array => {
      if (Object.hasOwn(files, path)) return files[path].slice();
      throw new Error(`the page has no file "${path}"`);
    };
    return {
      // Enough that a script which reads a picture runs unchanged on the command line.
      Deno: { readFileSync, readFile: (path: string) => Promise.resolve(readFileSync(path)) },
      setTimeout(callback: (...args: unknown[]) => void, delay?: number, ...args: unknown[]) {
        const timer = setTimeout(() => {
          timers.delete(timer);
          callback(...args);
        }, delay);
        timers.add(timer);
        return timer;
      },
      setInterval(callback: (...args: unknown[]) => void, delay?: number, ...args: unknown[]) {
        const timer = setInterval(callback, delay, ...args);
        timers.add(timer);
        return timer;
      },
    };
  }
}

import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { loadImage } from "../../mod.ts";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const MAIN = join(ROOT, "cli/main.ts");
export const LAMP = join(ROOT, "tests/cli/lamp_backend.ts");
export const WIDE = join(ROOT, "tests/cli/wide_backend.ts");

/** A script that lights the 4×2 pixels at (1, 1). */
export const BOX = "export default (g) => g.fillRect(1, 1, 4, 2);";

/** A user's folder, with an awkward name, in which the real command runs. */
export class Folder {
  readonly path = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "café #1 (100%41) " }));

  constructor(files: Record<string, string | Uint8Array> = {}) {
    for (const [name, contents] of Object.entries(files)) this.write(name, contents);
  }

  write(name: string, contents: string | Uint8Array) {
    const path = join(this.path, name);
    Deno.mkdirSync(dirname(path), { recursive: true });
    if (typeof contents === "string") Deno.writeTextFileSync(path, contents);
    else Deno.writeFileSync(path, contents);
  }

  bytes(name: string) {
    return Deno.readFileSync(join(this.path, name));
  }

  text(name: string) {
    return Deno.readTextFileSync(join(this.path, name));
  }

  image(name: string) {
    return loadImage(this.bytes(name));
  }

  names() {
    return [...Deno.readDirSync(this.path)].map(({ name }) => name).sort();
  }

  /** Starts a program here, as from a shell that no task has been run in. */
  start(program: string, args: string[], env: Record<string, string> = {}) {
    const { INIT_CWD: _, ...inherited } = Deno.env.toObject();
    return new Deno.Command(program, {
      args,
      cwd: this.path,
      clearEnv: true,
      env: { ...inherited, NO_COLOR: "1", ...env },
      stdin: "null",
      stdout: "piped",
      stderr: "piped",
    }).spawn();
  }

  /** Starts the command. `words` is split at spaces; `more` are not. */
  spawn(words: string, ...more: string[]) {
    return this.start(Deno.execPath(), ["run", "-A", MAIN, ...words.split(" "), ...more]);
  }

  async succeeds(words: string, ...more: string[]) {
    const result = await finished(this.spawn(words, ...more));
    assert.equal(result.code, 0, result.stderr);
    return result;
  }

  /** Also checks what every failure owes: no stack dump, no result, and no file touched. */
  async fails(message: RegExp, words: string, ...more: string[]) {
    const before = this.#snapshot();
    const { code, stdout, stderr } = await finished(this.spawn(words, ...more));
    assert.match(stderr, message);
    assert.doesNotMatch(stderr, /^\s+at |file:\/\//m);
    assert.equal(code, 1);
    assert.equal(stdout, "");
    assert.deepEqual(this.#snapshot(), before);
    return stderr;
  }

  #snapshot() {
    return this.names().map((name) => {
      const { size, mtime } = Deno.statSync(join(this.path, name));
      return [name, size, mtime];
    });
  }

  [Symbol.dispose]() {
    Deno.removeSync(this.path, { recursive: true });
  }
}

export async function finished(child: Deno.ChildProcess) {
  const { code, signal, stdout, stderr } = await child.output();
  const decoder = new TextDecoder();
  return { code, signal, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}

/** A function that waits until the stream next says something that matches. */
export function listener(stream: ReadableStream<Uint8Array<ArrayBuffer>>) {
  const reader = stream.pipeThrough(new TextDecoderStream()).getReader();
  let unread = "";
  return async (pattern: RegExp) => {
    const timer = setTimeout(() => reader.cancel(), 30_000);
    try {
      while (!pattern.test(unread)) {
        const { done, value } = await reader.read();
        assert.ok(!done, `never saw ${pattern}, only ${JSON.stringify(unread)}`);
        unread += value;
      }
      unread = "";
    } finally {
      clearTimeout(timer);
    }
  };
}

/** The box around all that is not black, as [x, y, width, height]. */
export function litBox(
  { width, height, rgba }: { width: number; height: number; rgba: ArrayLike<number> },
) {
  let [left, top, right, bottom] = [width, height, -1, -1];
  for (let i = 0; i < width * height; i++) {
    if (rgba[i * 4] + rgba[i * 4 + 1] + rgba[i * 4 + 2] === 0) continue;
    const [x, y] = [i % width, Math.floor(i / width)];
    [left, right] = [Math.min(left, x), Math.max(right, x)];
    [top, bottom] = [Math.min(top, y), y];
  }
  return [left, top, right - left + 1, bottom - top + 1];
}

import * as fs from "node:fs";
import { dirname, extname, join, resolve } from "node:path";
import { hasModuleExtension } from "./user_module.ts";

const PICTURE_EXTENSION = /\.(png|gif|jpe?g|bmp|pbm|xbm)$/i;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "no such file",
  ENOTDIR: "part of its path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  ENAMETOOLONG: "the name is too long",
};

const STOP_SIGNALS: readonly Deno.Signal[] = Deno.build.os === "windows"
  ? ["SIGINT", "SIGBREAK"]
  : ["SIGINT", "SIGTERM", "SIGHUP"];

/** A file that has been found fit to write, before the work of filling it starts. */
export interface Output {
  /** As the user wrote it. */
  readonly path: string;
  /** In lower case, with the dot. */
  readonly extension: string;
  /** Replaces the file in one step, or leaves it as it was. */
  write(bytes: Uint8Array): void;
}

/** `what` is the file's part in the command, such as "trace". */
export function readInput(what: string, path: string): Uint8Array {
  return inPlainWords(`cannot read ${what} ${path}`, () => Deno.readFileSync(path));
}

/** Refuses a path that cannot be written, has none of `extensions`, or is one of `inputs`. */
export function prepareOutput(
  path: string,
  inputs: readonly string[],
  extensions?: readonly string[],
): Output {
  const refusal = `cannot write ${path}`;
  const extension = extname(path).toLowerCase();
  const target = inPlainWords(refusal, () => {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory() || /[/\\]$|^$/.test(path)) throw new Error("it names a folder");
    if (inputs.some((input) => isSameFile(input, path))) throw new Error("it is also an input");
    if (extensions && !extensions.includes(extension)) {
      throw new Error(`the name must end in ${extensions.join(" or ")}`);
    }
    if (existing) fs.accessSync(path, fs.constants.W_OK);
    if (existing && !existing.isFile()) return path;
    // A link stays a link, and the file behind it is replaced.
    const target = existing ? fs.realpathSync(path) : resolve(path);
    if (!fs.existsSync(dirname(target))) throw new Error(`there is no folder ${dirname(path)}`);
    fs.accessSync(dirname(target), fs.constants.W_OK);
    return target;
  });
  return { path, extension, write: (bytes) => inPlainWords(refusal, () => replace(target, bytes)) };
}

/** Guards a picture or script against being replaced by a file of another kind. */
export function refusePictureOrScript({ path }: Output, advice: string): void {
  if (PICTURE_EXTENSION.test(path) || hasModuleExtension(path)) {
    throw new Error(`cannot write ${path}: ${advice}`);
  }
}

function isSameFile(first: string, second: string): boolean {
  if (!fs.existsSync(first) || !fs.existsSync(second)) return false;
  const [a, b] = [first, second].map((path) => fs.statSync(path, { bigint: true }));
  return a.dev === b.dev && a.ino === b.ino;
}

function replace(path: string, bytes: Uint8Array): void {
  const existing = fs.statSync(path, { throwIfNoEntry: false });
  // A device or pipe, such as /dev/stdout, must not be renamed away.
  if (existing && !existing.isFile()) return fs.writeFileSync(path, bytes);
  const temporary = join(dirname(path), `.rasterloom-${crypto.randomUUID()}.tmp`);
  uninterrupted(() => {
    try {
      fs.writeFileSync(temporary, bytes, { flag: "wx" });
      if (existing) fs.chmodSync(temporary, existing.mode);
      fs.renameSync(temporary, path);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
  });
}

/**
 * Holds off Ctrl-C while a temporary file exists. We listen for no longer than that, because a
 * listener cannot run, and so could not stop us, while a script is stuck in a loop.
 */
function uninterrupted(work: () => void): void {
  const stopListening = onStopSignal(() => {});
  try {
    work();
  } finally {
    stopListening();
  }
}

/** Calls `listener` in place of dying on Ctrl-C and the like. Returns a function that undoes it. */
export function onStopSignal(listener: () => void): () => void {
  for (const signal of STOP_SIGNALS) Deno.addSignalListener(signal, listener);
  return () => STOP_SIGNALS.forEach((signal) => Deno.removeSignalListener(signal, listener));
}

function inPlainWords<T>(refusal: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    const { code = "", message } = cause as Error & { code?: string };
    throw new Error(`${refusal}: ${CAUSES[code] ?? message}`, { cause });
  }
}

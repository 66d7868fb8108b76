import assert from "node:assert/strict";

export { isInstalled as hasProgram } from "../support/programs.ts";
export { existsSync as exists } from "node:fs";

export const STRICT_C = ["-Wall", "-Werror", "-Wextra", "-std=c89", "-pedantic", "-O2"];

/** Runs a program that must succeed without a word of complaint, and returns its output. */
export async function runQuietly(program, args) {
  const signal = AbortSignal.timeout(60_000);
  const { code, stdout, stderr } = await new Deno.Command(program, { args, signal }).output();
  assert.equal(new TextDecoder().decode(stderr), "", `${program} complained`);
  assert.equal(code, 0, `${program} failed`);
  return stdout;
}

/** Gives `work` a folder that is removed afterwards. */
export async function inTempFolder(work) {
  const folder = await Deno.makeTempDir({ prefix: "rasterloom-" });
  try {
    return await work(folder);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** Where a program is on the PATH. */
export function findProgram(name: string): string | undefined {
  const folders = (Deno.env.get("PATH") ?? "").split(delimiter);
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

/** For a test's `ignore`. */
export function isInstalled(name: string): boolean {
  return findProgram(name) !== undefined;
}

import { existsSync, realpathSync } from "node:fs";
import { isAbsolute, relative } from "node:path";
import { fileURLToPath } from "node:url";

/** The checkout or package that this command runs from. */
export const PROJECT_FOLDER: string = fileURLToPath(new URL("..", import.meta.url));

/**
 * Moves to the folder that the user typed the command in, so that relative paths, a script's too,
 * start there. `deno task` runs us in the project's folder and leaves the user's in INIT_CWD.
 * Anywhere else, INIT_CWD is left over from some other task.
 */
export function enterCallerFolder(): void {
  const callerFolder = Deno.env.get("INIT_CWD");
  if (!callerFolder || !existsSync(callerFolder)) return;
  if (realpathSync(Deno.cwd()) === realpathSync(PROJECT_FOLDER)) Deno.chdir(callerFolder);
}

/** A path as short as the user would write it. */
export function shortPath(path: string): string {
  const fromHere = relative(Deno.cwd(), path);
  return fromHere.startsWith("..") || isAbsolute(fromHere) ? path : fromHere;
}

import { type CommonFlags, inputPaths } from "./flags.ts";
import { reserveStdout } from "./terminal.ts";

/** Set for the process that a watcher starts for each run. */
const WATCHED_RUN = "RASTERLOOM_WATCHED_RUN";

/** Makes a command's action from its work, adding `--watch` and a clean `--json`. */
export function actionOf<Flags extends CommonFlags>(
  work: (path: string, flags: Flags) => Promise<void>,
): (path: string, flags: Flags) => Promise<void> {
  return async (path, flags) => {
    if (flags.watch && !Deno.env.has(WATCHED_RUN)) {
      const { watch } = await import("./watch.ts");
      return await watch(inputPaths(path, flags), { [WATCHED_RUN]: "1" });
    }
    if (flags.json) reserveStdout();
    await work(path, flags);
  };
}

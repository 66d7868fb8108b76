/**
 * `deno task start`: a small Preact server for the site's Fresh files. It is not Fresh, and needs
 * nothing from JSR. With `--live` it also shows the script that `draw --serve` writes to its stdin.
 */
import { ensureBundles } from "./bundle.ts";
import { liveFeed } from "./content/live_feed.ts";
import { listen, refuseBrokenEscape } from "./server/listen.ts";
import { loadPages } from "./server/pages.ts";
import { staticFile } from "./server/static_files.ts";

export async function createSite(): Promise<(req: Request) => Promise<Response>> {
  const [page] = await Promise.all([loadPages(), ensureBundles()]);
  return async (req) => {
    if (req.method !== "GET" && req.method !== "HEAD") {
      return new Response("Method not allowed", { status: 405, headers: { allow: "GET, HEAD" } });
    }
    return refuseBrokenEscape(req) ?? await staticFile(req) ?? page(req);
  };
}

async function main(): Promise<void> {
  const live = Deno.args.includes("--live");
  if (live) liveFeed.follow(Deno.stdin.readable).then(() => Deno.exit());
  listen(await createSite(), live ? "/live" : "/");
}

if (import.meta.main) {
  main().catch((error: Error) => {
    console.error(`error: ${error.message}`);
    Deno.exit(1);
  });
}

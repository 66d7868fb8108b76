/**
 * `deno task start`: a small Preact server for the site's Fresh files. It is not Fresh, and needs
 * nothing from JSR. With `--live` it also shows the script that `draw --serve` writes to its stdin.
 */
import { ensureBundles } from "./bundle.ts";
import { liveFeed } from "./content/live_feed.ts";
import { loadPages } from "./server/pages.ts";
import { staticFile } from "./server/static_files.ts";

export async function createSite(): Promise<(req: Request) => Promise<Response>> {
  const [page] = await Promise.all([loadPages(), ensureBundles()]);
  return async (req) => {
    if (req.method !== "GET" && req.method !== "HEAD") {
      return new Response("Method not allowed", { status: 405, headers: { allow: "GET, HEAD" } });
    }
    let path: string;
    try {
      path = decodeURIComponent(new URL(req.url).pathname);
    } catch {
      return new Response("Bad request: the address has a broken % escape", { status: 400 });
    }
    return await staticFile(req, path) ?? page(req);
  };
}

async function main(): Promise<void> {
  const given = Deno.env.get("PORT") || "8000", port = Number(given);
  if (!/^\d+$/.test(given) || port > 65535) {
    throw new Error(`PORT must be a number from 0 to 65535, got ${JSON.stringify(given)}`);
  }
  const live = Deno.args.includes("--live");
  if (live) liveFeed.follow(Deno.stdin.readable).then(() => Deno.exit());
  const site = await createSite();
  const onListen = ({ port }: Deno.NetAddr) =>
    console.error(`Serving http://127.0.0.1:${port}/${live ? "live" : ""}`);
  try {
    Deno.serve({ hostname: "127.0.0.1", port, onListen }, site);
  } catch (cause) {
    if (!(cause instanceof Deno.errors.AddrInUse)) throw cause;
    throw new Error(`port ${port} is in use; set PORT to another`, { cause });
  }
}

if (import.meta.main) {
  main().catch((error: Error) => {
    console.error(`error: ${error.message}`);
    Deno.exit(1);
  });
}

import { existsSync, realpathSync, statSync } from "node:fs";
import { extname, join, sep } from "node:path";
import { ROOT } from "./folders.ts";

const TYPES: Readonly<Record<string, string>> = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".svg": "image/svg+xml",
};

/** The file of `static/` that a request names, if there is one. */
export async function staticFile(req: Request): Promise<Response | undefined> {
  const path = decodeURIComponent(new URL(req.url).pathname);
  const folder = realpathSync(join(ROOT, "static")), wanted = join(folder, path);
  const type = TYPES[extname(path)];
  if (type === undefined || !existsSync(wanted)) return undefined;
  const file = realpathSync(wanted), facts = statSync(file);
  if (!file.startsWith(folder + sep) || !facts.isFile()) return undefined;

  const etag = `W/"${facts.size}-${facts.mtimeMs}"`;
  const headers = { etag, "content-type": type, "cache-control": "no-cache" };
  if (req.headers.get("if-none-match") === etag) {
    return new Response(null, { status: 304, headers });
  }
  return new Response(await Deno.readFile(file), { headers });
}

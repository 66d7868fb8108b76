/** Builds what the browser loads into `static/generated/`, unless it is up to date. */
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { filesUnder, ROOT } from "./server/folders.ts";

const GENERATED = join(ROOT, "static/generated");
const STAMP = join(GENERATED, ".stamp");

export async function ensureBundles(): Promise<void> {
  fs.mkdirSync(GENERATED, { recursive: true });
  // Several servers may start at once, as under the tests.
  using lock = await Deno.open(join(GENERATED, ".lock"), { write: true, create: true });
  await lock.lock(true);
  const stamp = sourceStamp();
  if (fs.existsSync(STAMP) && fs.readFileSync(STAMP, "utf8") === stamp) return;

  fs.rmSync(STAMP, { force: true });
  fs.rmSync(join(GENERATED, "islands"), { recursive: true, force: true });
  const entry = join(GENERATED, "main.js");
  fs.writeFileSync(entry, islandsEntry());
  // An opaque-origin frame can start only a classic worker.
  await bundle("--format", "iife", "-o", join(GENERATED, "worker.js"), "site/worker/main.ts");
  await bundle("--code-splitting", "--outdir", join(GENERATED, "islands"), entry);
  fs.rmSync(entry);
  fs.writeFileSync(STAMP, stamp);
}

function sourceStamp(): string {
  const sources = ["api", "backends", "islands", "site"].flatMap((folder) =>
    filesUnder(folder, /\.tsx?$/).map((name) => join(folder, name))
  );
  const hash = createHash("sha256");
  for (const path of ["deno.json", "mod.ts", ...sources]) {
    hash.update(path).update(fs.readFileSync(join(ROOT, path)));
  }
  return hash.digest("hex");
}

function islandsEntry(): string {
  const loaders = filesUnder("islands", /\.tsx$/)
    .map((name) => `"${name}": () => import("../../islands/${name}")`);
  return `import { hydrateIslands } from "../../site/page/hydrate.ts";
hydrateIslands({ ${loaders.join(", ")} });`;
}

async function bundle(...args: string[]): Promise<void> {
  const { success, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["bundle", "-q", "--platform", "browser", "--minify", ...args],
    cwd: ROOT,
  }).output();
  if (!success) throw new Error(`cannot bundle the site:\n${new TextDecoder().decode(stderr)}`);
}

if (import.meta.main) await ensureBundles();

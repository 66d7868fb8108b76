import assert from "node:assert/strict";
import manifest from "../../deno.json" with { type: "json" };
import { backends } from "../../mod.ts";
import { Folder, LAMP } from "./harness.ts";

Deno.test("help lists the commands and gives examples, and --version is the package's", async () => {
  using folder = new Folder();
  const { stdout } = await folder.succeeds("--help");
  for (
    const name of [
      "draw",
      "compare",
      "trace",
      "replay",
      "export",
      "send",
      "emulate",
      "backends",
      "complete",
    ]
  ) {
    assert.match(stdout, new RegExp(`^  ${name} `, "m"));
  }
  assert.match((await folder.succeeds("draw --help")).stdout, /Examples:\n {2}rasterloom draw /);
  assert.equal((await folder.succeeds("--version")).stdout, `${manifest.version}\n`);
});

Deno.test("completion offers backends and paths", async () => {
  using folder = new Folder({ "parts/a.ts": "", "other.ts": "" });
  const paths = await folder.succeeds("complete -- draw pa");
  assert.deepEqual(paths.stdout.match(/^.*(?=\t)/gm), ["parts/", "parts/a.ts"]);
  const { stdout } = await folder.succeeds("complete -- draw --backend", "");
  for (const { name } of backends) assert.match(stdout, new RegExp(`^${name}\\t`, "m"));
});

Deno.test("backends lists screens, options and formats", async () => {
  using folder = new Folder();
  const list: { name: string }[] = JSON.parse((await folder.succeeds("backends --json")).stdout);
  assert.deepEqual(list.map(({ name }) => name), backends.map(({ name }) => name));
  const { stdout } = await folder.succeeds("backends", LAMP);
  assert.match(stdout, /^lamp: Signal lamp\n {2}screen +1×1, 65,536 colours\n/);
  assert.match(stdout, /red=0x10 +brightness \(0x0 to 0xFF\)\n +rom=FILE/);
  assert.match(stdout, /formats +trace/);
});

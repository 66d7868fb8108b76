import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { finished, Folder, listener, litBox, MAIN } from "./harness.ts";

Deno.test("--watch follows imports through atomic saves, errors and endless loops", async () => {
  using folder = new Folder({
    "a.ts":
      'import { width } from "./parts/b.ts"; export default (g) => g.fillRect(0, 0, width, 1);',
    "parts/b.ts": "export const width = 1;",
  });
  const save = (source: string) => {
    folder.write("parts/b.new", source);
    Deno.renameSync(join(folder.path, "parts/b.new"), join(folder.path, "parts/b.ts"));
  };
  const litWidth = async () => litBox(await folder.image("a.png"))[2];
  await using watcher = folder.spawn("draw a.ts -b reference -s 8x4 -o a.png --watch");
  const [printed, complained] = [listener(watcher.stdout), listener(watcher.stderr)];

  await printed(/a.png: /);
  save("export const width = ;");
  await complained(/b.ts:1:22: SyntaxError/);
  assert.equal(await litWidth(), 1);
  save('export const width = 2; console.log("stuck"); while (true);');
  await printed(/stuck/);
  save('export { width } from "./c.ts";');
  await complained(/Module not found/);
  folder.write("parts/c.ts", "export const width = 3;");
  await printed(/a.png: /);
  assert.equal(await litWidth(), 3);

  watcher.kill("SIGINT");
  assert.equal((await watcher.status).code, 130);
});

Deno.test("Ctrl-C stops even a stuck script, and leaves the folder as it was", async () => {
  using folder = new Folder({
    "a.ts": `export default async (g) => {
      g.clear("red");
      await g.present();
      console.log("under way");
      while (true);
    }`,
    "old.gif": "old",
  });
  await using child = folder.spawn("draw a.ts -b reference -s 8x4 -o old.gif");
  await listener(child.stdout)(/under way/);
  child.kill("SIGINT");
  assert.equal((await child.status).signal, "SIGINT");
  assert.deepEqual([folder.names(), folder.text("old.gif")], [["a.ts", "old.gif"], "old"]);
});

Deno.test("long work shows a bar on a terminal", {
  ignore: Deno.build.os !== "linux" || !existsSync("/usr/bin/script"),
}, async () => {
  using folder = new Folder({
    "a.ts": `export default async (g) => {
      await new Promise((resolve) => setTimeout(resolve, 500));
      g.clear("red");
    }`,
  });
  const command = '"$DENO" run -A "$MAIN" draw a.ts -b reference -s 8x4 -o a.png';
  const { stdout } = await finished(
    folder.start("script", ["-qec", command, "/dev/null"], { DENO: Deno.execPath(), MAIN }),
  );
  assert.match(stdout, /░ reference: frame 1 .*a.png: reference/s);
});

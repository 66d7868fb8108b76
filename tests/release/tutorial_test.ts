import assert from "node:assert/strict";
import { join } from "node:path";
import { finished, Folder, ROOT } from "../cli/harness.ts";
import { assertSameFrame, countLit } from "../support/pictures.ts";

function blocksOf(page, language) {
  const text = Deno.readTextFileSync(join(ROOT, page));
  return [...text.matchAll(new RegExp("```" + language + "\\n([^]*?)```", "g"))].map(([, code]) =>
    code
  );
}

Deno.test("the tutorial's scripts, commands and test all run", async () => {
  const files = blocksOf("docs/tutorial.md", "ts").map((
    code,
  ) => [/^\/\/ (\S+)/.exec(code)[1], code]);
  using folder = new Folder(Object.fromEntries(files));
  for (const command of blocksOf("docs/tutorial.md", "sh").join("").trim().split("\n")) {
    await folder.succeeds(command.replace(/^rasterloom /, ""));
    assert.ok(folder.bytes(command.split(" ").at(-1)).length > 0, command);
  }
  await folder.succeeds("draw card.ts --backend i82716 --out drawn.png");
  assertSameFrame(await folder.image("again.png"), await folder.image("drawn.png"));

  const args = ["test", "--config", join(ROOT, "deno.json"), "orbit_test.ts"];
  const { stdout, stderr } = await finished(folder.start(Deno.execPath(), args));
  assert.match(stdout, /ok \| 1 passed/, stdout + stderr);
});

Deno.test("the README's script is ten lines long, and draws", async () => {
  const [script] = blocksOf("README.md", "ts");
  assert.equal(script.trim().split("\n").length, 10);
  using folder = new Folder({ "sunrise.ts": script });
  await folder.succeeds("draw sunrise.ts --backend ga144 --out sunrise.png");
  assert.ok(countLit(await folder.image("sunrise.png")) > 100_000);
});

import assert from "node:assert/strict";
import { join } from "node:path";
import { finished, Folder, litBox, ROOT } from "../cli/harness.ts";
import { assertSameFrame } from "../support/pictures.ts";

const GUIDE = Deno.readTextFileSync(join(ROOT, "docs/own_display.md"));

function blocks(language: string) {
  return [...GUIDE.matchAll(/^```(\w+)\n(.*?)^```/gms)].filter((match) => match[1] === language)
    .map((match) => match[2]);
}

/** Each block of code names its file in its first line. */
function guideFiles() {
  const files: Record<string, string> = {};
  for (const block of blocks("ts")) {
    const name = /^\/\/ (\w+\.ts)/.exec(block)![1];
    files[name] = (files[name] ?? "") + block;
  }
  return files;
}

function commandsOf(program: string) {
  return blocks("sh").join("").split("\n").filter((line) => line.startsWith(`${program} `))
    .map((line) => line.slice(program.length + 1));
}

function runSuite(folder: Folder, ...flags: string[]) {
  const [verb, ...words] = commandsOf("deno")[0].split(" ")
    .map((word) => word.replace("path/to/rasterloom/", () => ROOT));
  return finished(folder.start(Deno.execPath(), [verb, ...flags, ...words]));
}

Deno.test("the guide's backend is about 100 lines", () => {
  const lines = guideFiles()["my_display.ts"].split("\n").length;
  assert.ok(lines > 60 && lines <= 110, `${lines} lines`);
});

Deno.test("the guide's backend type-checks and passes the suite outside the checkout", async () => {
  using folder = new Folder(guideFiles());
  const { code, stdout, stderr } = await runSuite(folder);
  assert.equal(code, 0, stdout + stderr);
  assert.match(stdout, /lcd draws random scenes exactly \.\.\. ok/);
  assert.match(stdout, /lcd writes a trace .* ok/);
});

Deno.test("the fault that the guide suggests fails the suite, with a script", async () => {
  const files = guideFiles();
  files["my_display.ts"] = files["my_display.ts"].replace("(this.#pointer + 1)", "this.#pointer");
  using folder = new Folder(files);
  const { code, stdout } = await runSuite(folder, "--no-check", "--filter=exactly");
  assert.equal(code, 1);
  assert.match(stdout, /pixels differ: \(\d+, \d+\) is[^]*export default async function/);
});

Deno.test("the guide's commands draw, trace and replay outside the checkout", async () => {
  using folder = new Folder(guideFiles());
  for (const command of commandsOf("rasterloom")) await folder.succeeds(command);
  const badge = await folder.image("badge.png");
  assert.deepEqual([badge.width, badge.height, ...litBox(badge)], [256, 128, 4, 4, 248, 120]);
  assertSameFrame(await folder.image("again.png"), badge);
  assert.match(folder.text("badge.trace"), /# call 3: text\(.*\n +seek \w{3}\n +put \w\w\n/);
});

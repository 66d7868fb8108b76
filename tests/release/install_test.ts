import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import manifest from "../../deno.json" with { type: "json" };
import { backends } from "../../mod.ts";
import { finished, Folder, litBox, ROOT } from "../cli/harness.ts";
import { isInstalled } from "../support/programs.ts";

const PACKAGE = manifest.name;
const ENTRIES = Object.keys(manifest.exports).filter((entry) => entry !== "./cli");

const script = (from) =>
  `import { bitmap, type Graphics } from "${from}";
  export default (g: Graphics): void => g.image(3, 4, bitmap(["##", "##"]));`;

/** Valid as TypeScript and as JavaScript. It loads every entry and draws on every board. */
const PROGRAM = `${ENTRIES.map((entry) => `import "${PACKAGE}${entry.slice(1)}";`).join("\n")}
  import { backends, loadImage, open, toPng } from "${PACKAGE}";
  for (const backend of backends) {
    const g = await open(backend);
    g.text(0, 0, "Hi");
    const { wrongPixels } = await g.present();
    const { rgba } = await loadImage(await toPng(g.frame()));
    if (rgba.some((byte, at) => at % 4 === 0 && byte > 0)) console.log(backend.name, wrongPixels);
  }`;

const EXPECTED = backends.map(({ name }) => `${name} 0\n`).join("");
const MISUSE = `import { open } from "${PACKAGE}"; (await open("ft1024")).point("one", 2);`;

async function succeeds(folder, program, ...args) {
  const { code, stdout, stderr } = await finished(folder.start(program, args));
  assert.equal(code, 0, `${program} ${args.join(" ")}\n${stdout}${stderr}`);
  return stdout;
}

async function checkLibraryInDeno(folder) {
  folder.write("program.ts", PROGRAM);
  folder.write("misuse.ts", MISUSE);
  assert.equal(
    await succeeds(folder, Deno.execPath(), "run", "-A", "--check", "program.ts"),
    EXPECTED,
  );
  const { stderr } = await finished(folder.start(Deno.execPath(), ["check", "misuse.ts"]));
  assert.match(stderr, /'string' is not assignable to parameter of type 'number'/);
}

Deno.test("from a git URL, the command draws and the library loads with its types", {
  ignore: !isInstalled("git"),
}, async () => {
  using home = new Folder();
  using work = new Folder({ "mine.ts": script("rasterloom") });
  await succeeds(home, "git", "clone", "-q", pathToFileURL(ROOT).href, "rl");
  const install = ["install", "-g", "-A", "--root", ".", "-n", "rasterloom", "-c", "rl/deno.json"];
  await succeeds(home, Deno.execPath(), ...install, "rl/cli/main.ts");
  await succeeds(
    work,
    join(home.path, "bin/rasterloom"),
    "draw",
    "mine.ts",
    "-b",
    "FT-1024",
    "-o",
    "a.png",
  );
  assert.deepEqual(litBox(await work.image("a.png")), [3, 4, 2, 2]);

  work.write("deno.json", JSON.stringify({ links: [pathToFileURL(join(home.path, "rl")).href] }));
  await checkLibraryInDeno(work);
});

Deno.test(
  "from a package, the command draws and the library loads in Deno and Node with its types",
  {
    ignore: !isInstalled("npm"),
  },
  async () => {
    using work = new Folder({ "package.json": '{ "type": "module" }', "mine.ts": script(PACKAGE) });
    const pack = ["pack", "--allow-dirty", "-o", join(work.path, "rl.tgz")];
    const packed = await new Deno.Command(Deno.execPath(), { args: pack, cwd: ROOT }).output();
    assert.ok(packed.success, new TextDecoder().decode(packed.stderr));
    await succeeds(work, "npm", "install", "--prefer-offline", "./rl.tgz", "typescript@5.9.3");

    const main = `node_modules/${PACKAGE}/cli/main.js`;
    await succeeds(
      work,
      Deno.execPath(),
      "run",
      "-A",
      main,
      "draw",
      "mine.ts",
      "-b",
      "ft1024",
      "-o",
      "a.png",
    );
    assert.deepEqual(litBox(await work.image("a.png")), [3, 4, 2, 2]);

    await checkLibraryInDeno(work);
    const tsc = [
      "node_modules/typescript/bin/tsc",
      "--strict",
      "--module",
      "nodenext",
      "--target",
      "es2022",
    ];
    const { stdout } = await finished(work.start("node", [...tsc, "program.ts", "misuse.ts"]));
    assert.match(
      stdout,
      /^misuse\.ts.*'string' is not assignable to parameter of type 'number'\.\n$/,
    );
    assert.equal(await succeeds(work, "node", "program.js"), EXPECTED);
  },
);

Deno.test("the library draws on every emulated board with no permissions", async () => {
  using work = new Folder({
    "program.ts": `import { backends, open } from "rasterloom";
      for (const backend of backends.filter(({ opKinds }) => opKinds)) {
        const g = await open(backend);
        g.text(0, 0, "Hi");
        console.log(backend.name, (await g.present()).wrongPixels);
      }`,
  });
  const stdout = await succeeds(
    work,
    Deno.execPath(),
    "run",
    "-c",
    join(ROOT, "deno.json"),
    "program.ts",
  );
  assert.equal(stdout, backends.filter((b) => b.opKinds).map(({ name }) => `${name} 0\n`).join(""));
});

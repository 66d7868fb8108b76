import assert from "node:assert/strict";
import { backends, run } from "../mod.ts";

const FOLDER = new URL("../examples/", import.meta.url);
const FRAMES = 2;

/** The paragraphs of the comment that opens a file. */
function headerOf(source: string) {
  const comment = /^\/\*\*\n(.*?)\n \*\/\n/s.exec(source)?.[1] ?? "";
  return comment.replace(/^ \* ?/gm, "").split(/\n\n|\n(?=@)/);
}

const files = [...Deno.readDirSync(FOLDER)].filter(({ isFile }) => isFile);

for (const name of files.map((file) => file.name).sort()) {
  const url = new URL(name, FOLDER);
  const source = Deno.readTextFileSync(url);
  const [title, description = "", ...rest] = headerOf(source);
  const boards = /^@boards (.+)$/.exec(rest.at(-1) ?? "")?.[1].split(" ") ?? [];

  Deno.test(`${name} has a title and a description, and imports only rasterloom`, () => {
    assert.match(name, /^[a-z\d]+(_[a-z\d]+)*\.ts$/);
    assert.match(title, /^.{3,60}$/);
    assert.match(description, /^[^@].*\.$/s);
    assert.equal(source.includes("@boards"), boards.length > 0, "@boards must be the last line");
    for (const board of boards) {
      assert.ok(backends.some(({ name }) => name === board), `there is no board ${board}`);
    }
    const imports = source.matchAll(/^(?:import|export|\}).* from "(.*)";$|^import "(.*)";$/gm);
    assert.deepEqual(
      new Set([...imports].map((match) => match[1] ?? match[2])),
      new Set(["rasterloom"]),
    );
  });

  for (const backend of new Set(["reference", ...boards])) {
    Deno.test(`${name} draws on ${backend}`, async () => {
      const { default: script } = await import(url.href);
      const colors = new Set<number>();
      for await (const { frame } of run(script, backend, { frames: FRAMES })) {
        const { buffer, byteOffset } = frame.rgba;
        const pixels = new Uint32Array(buffer, byteOffset, frame.width * frame.height);
        colors.add(pixels[0]).add(pixels.find((pixel) => pixel !== pixels[0]) ?? pixels[0]);
      }
      assert.ok(colors.size > 1, "the screen is blank");
    });
  }
}

Deno.test("hello.ts is exact on every board that is not made of cells", async () => {
  const { default: hello } = await import("../examples/hello.ts");
  for (const backend of ["ft1024", "i82716", "ga144", "vtg"]) {
    for await (const { report } of run(hello, backend)) {
      assert.equal(report.wrongPixels, 0, backend);
    }
  }
});

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { type Backend, backends, open, replay } from "../../mod.ts";
import { assertSurvivesMutation, seededRandom } from "../support/mutate.ts";
import { assertSameFrame } from "../support/pictures.ts";

const ODD_TEXT = '*/ "\nend\r\n\u2028\0 ??/ \ud800 ; # \\';
const CLEAR = /^trace line \d+: /;

async function traced(backend: Backend) {
  const g = await open(backend, { record: true });
  g.text(8, 10, ODD_TEXT);
  await g.present();
  return { frame: g.frame(), text: new TextDecoder().decode(await g.export("trace")) };
}

/** The header and the first ops, without comments, so that damage falls on what is read. */
function opening(text: string) {
  return text.split("\n", 120).map((line) => line.replace(/ *[;#].*/, ""))
    .filter((line) => line !== "end");
}

for (const backend of backends.filter(({ opKinds }) => opKinds)) {
  // A GA144 takes about a second to show a frame.
  const count = backend.name === "ga144" ? 3 : 60;

  Deno.test(`a trace of ${backend.name}`, async (t) => {
    const { frame, text } = await traced(backend);

    await t.step("holds odd text, and replays as a Windows editor saves it", async () => {
      const edited = text.toUpperCase().replaceAll("\n", " \r\n").replaceAll("\n  ", "\n\t");
      assertSameFrame(await replay(Buffer.from(`\uFEFF${edited}`, "utf16le")), frame);
    });

    await t.step("meets damage with a clear error", async () => {
      await assertSurvivesMutation([...opening(text), "end"].join("\n"), replay, CLEAR, { count });
    });

    await t.step("takes any ops, or names the line of one that the board refuses", async () => {
      const random = seededRandom(1), kinds = backend.opKinds!;
      const operand = (bits = 0) =>
        bits ? [random(2 ** bits), 2 ** bits - 1, 0][random(3)].toString(16) : "";
      for (let trial = 0; trial < count / 3; trial++) {
        const ops = Array.from({ length: 8 }, () => {
          const { name, addressBits, dataBits } = kinds[random(kinds.length)];
          return `${name} ${operand(addressBits)} ${operand(dataBits)}`;
        });
        await replay([...opening(text), ...ops, "end"].join("\n")).then(
          ({ width, height, rgba }) => assert.equal(rgba.length, 4 * width * height),
          (error) => assert.match(error.message, /^trace line \d+: \w+: \w+ must be/),
        );
      }
    });
  });
}

Deno.test("a trace's bad size line is shown beside its right form", async () => {
  await assert.rejects(
    replay("rasterloom-trace 1\nbackend vtg\nsize 1024x800\nend"),
    /line 3: expected "size WIDTH HEIGHT".*1024x800/,
  );
});

import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { backends, loadImage, replay } from "../../mod.ts";
import { ROOT } from "../cli/harness.ts";
import { assertSameFrame } from "../support/pictures.ts";

// Users keep such files. Never make these again: every later release must open them as they are.
const FOLDER = join(ROOT, "tests/fixtures/released/trace_v1");

const names = [
  ...backends.filter(({ opKinds }) => opKinds).map(({ name }) => name),
  "flashwriter_custom",
];

for (const name of names) {
  Deno.test(`a version 1 trace of ${name} replays to the frame that it showed`, async () => {
    const trace = gunzipSync(await Deno.readFile(join(FOLDER, `${name}.trace.gz`)));
    assertSameFrame(
      await replay(trace),
      await loadImage(await Deno.readFile(join(FOLDER, `${name}.png`))),
    );
  });
}

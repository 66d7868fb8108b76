/** Draws the pictures of docs/calls.md from the code that stands above each. */
import { magnify } from "../api/images/pixmap.ts";
import { type Frame, frameOf, pixelsOf } from "../api/images/image.ts";
import { bitmap, open, toPng } from "../mod.ts";

const PAGE = new URL("../docs/calls.md", import.meta.url);
const CODE_THEN_PICTURE = /```js\n([^`]*)```\n\n!\[[^\]]*\]\(([^)]+)\)/g;

export async function* callPictures(): AsyncIterable<{ file: URL; picture: Frame }> {
  for (const [, code, path] of Deno.readTextFileSync(PAGE).matchAll(CODE_THEN_PICTURE)) {
    const g = await open("reference", { size: [96, 48] });
    new Function("g", "bitmap", code)(g, bitmap);
    await g.present();
    const pixels = new Int32Array(pixelsOf(g.frame()));
    const large = magnify({ width: g.width, height: g.height, pixels }, 3);
    yield { file: new URL(path, PAGE), picture: frameOf(large.width, large.height, large.pixels) };
  }
}

if (import.meta.main) {
  for await (const { file, picture } of callPictures()) {
    await Deno.writeFile(file, await toPng(picture));
  }
}

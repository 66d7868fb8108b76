/**
 * Rebuilds `api/fonts/data/` from X11's fixed fonts. It needs Debian's xfonts-base and pcf2bdf:
 *
 *     deno run -A tools/make_fonts.ts
 */
import { Buffer } from "node:buffer";
import { execFileSync } from "node:child_process";
import { deflateSync, gunzipSync } from "fflate";
import { parseBdf } from "../api/fonts/bdf.ts";
import { bytesPerCell } from "../api/fonts/cell_font.ts";
import { recellFont } from "../api/fonts/derive.ts";
import type { Font, Glyph } from "../api/fonts/font.ts";

const NAMES = ["5x7", "6x9", "6x10", "7x14", "8x13", "9x15", "10x20"];
const X11_FOLDER = "/usr/share/fonts/X11/misc";
/** Below the space, these fonts hold only X11's mark for a missing glyph. */
const FIRST_CODE_POINT = 0x20;
const LAST_CODE_POINT = 0xffff;

function readAsBdf(name: string): string {
  const input = gunzipSync(Deno.readFileSync(`${X11_FOLDER}/${name}.pcf.gz`));
  return execFileSync("pcf2bdf", { input, encoding: "utf8", maxBuffer: 1 << 24 });
}

function packCell(font: Font, { width, dots }: Glyph): Uint8Array {
  const cell = new Uint8Array(bytesPerCell(font));
  dots.forEach((dot, at) => {
    const x = at % width;
    cell[Math.floor(at / width) * Math.ceil(width / 8) + (x >> 3)] |= dot << (7 - (x & 7));
  });
  return cell;
}

function moduleOf(name: string, bdf: string): string {
  const notice = bdf.match(/^COPYRIGHT (".*")$/m)?.[1];
  if (!notice?.includes("Public domain")) throw new Error(`${name} has no public-domain notice`);
  const source = parseBdf(bdf);
  const font = recellFont(source, { ...source, name, left: 0, top: 0 });

  const ranges: number[] = [];
  const cells: Uint8Array[] = [];
  for (let codePoint = FIRST_CODE_POINT; codePoint <= LAST_CODE_POINT; codePoint++) {
    const glyph = font.glyph(codePoint);
    if (!glyph) continue;
    if (codePoint === FIRST_CODE_POINT || !font.glyph(codePoint - 1)) ranges.push(codePoint, 0);
    ranges[ranges.length - 1]++;
    cells.push(packCell(font, glyph));
  }
  const deflated = deflateSync(Buffer.concat(cells), { level: 9 });

  return `// deno-fmt-ignore-file
// Made by tools/make_fonts.ts; do not edit. ${cells.length} glyphs of X.Org's font-misc-misc:
// ${source.name}
// ${notice}
import type { PackedFont } from "../packed_font.ts";

const font: PackedFont = {
  name: "${name}",
  width: ${font.width},
  height: ${font.height},
  ascent: ${font.ascent},
  ranges: ${JSON.stringify(ranges)},
  cells: "${Buffer.from(deflated).toString("base64")}",
};

export default font;
`;
}

for (const name of NAMES) {
  const target = new URL(`../api/fonts/data/fixed_${name}.ts`, import.meta.url);
  Deno.writeTextFileSync(target, moduleOf(name, readAsBdf(name)));
}

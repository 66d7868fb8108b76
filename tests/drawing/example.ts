import type { Font, Image, Script } from "../../mod.ts";
import { assertPicture, drawn, imageFrom } from "../support/pictures.ts";

/** The backends that draw black and white exactly. */
export const EXACT_BACKENDS = ["reference", "ft1024"];

/** One test on each of those backends. */
export function testOnEach(name: string, test: (backend: string) => Promise<void>): void {
  for (const backend of EXACT_BACKENDS) Deno.test(`${name} (${backend})`, () => test(backend));
}

/** Tests that a script draws a picture on a screen of that size. Colour is for `reference` alone. */
export function example(name: string, script: Script, rows: readonly string[]): void {
  const test = async (backend: string): Promise<void> => {
    assertPicture(await drawn([rows[0].length, rows.length], script, backend), rows);
  };
  if (/[^.#]/.test(rows.join(""))) Deno.test(name, () => test("reference"));
  else testOnEach(name, test);
}

/** An opaque image: `#` is white, and `.` is black. */
export function opaque(rows: readonly string[]): Image {
  return imageFrom(rows[0].length, rows.length, (x, y) => {
    return rows[y][x] === "#" ? [255, 255, 255, 255] : [0, 0, 0, 255];
  });
}

const TINY_GLYPHS = new Map(
  Object.entries({ " ": "....", I: "#.#.", L: "#.##", é: ".###" }).map(([character, rows]) => {
    const dots = Uint8Array.from(rows, (dot) => dot === "#" ? 1 : 0);
    return [character.codePointAt(0), { advance: 3, left: 0, top: 0, width: 2, height: 2, dots }];
  }),
);

/**
 * Glyphs of 2×2 dots in the top left of 3×3 cells:
 *
 *     I #.   L #.   é .#
 *       #.     ##     ##
 */
export const TINY_FONT: Font = {
  name: "tiny",
  width: 3,
  height: 3,
  ascent: 2,
  glyph: (codePoint) => TINY_GLYPHS.get(codePoint),
};

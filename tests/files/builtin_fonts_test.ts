import assert from "node:assert/strict";
import { parseBdf } from "../../api/fonts/bdf.ts";
import { fonts } from "../../api/fonts/builtin.ts";
import { magnifyFont, recellFont } from "../../api/fonts/derive.ts";
import { decodeText } from "../../api/support/decode_text.ts";
import { fixture, rowsOf } from "./helpers.ts";

const small = parseBdf(decodeText(fixture("small.bdf")));
const code = (character: string) => character.codePointAt(0)!;

for (const [name, font] of Object.entries(fonts)) {
  Deno.test(`${name} has its cell, and Latin, Greek, Cyrillic, boxes, arrows and Braille`, () => {
    assert.equal(`${font.width}x${font.height}`, name);
    for (const character of "A~éΩЖ┼▚→⣿") {
      const glyph = font.glyph(code(character));
      assert.equal(glyph?.advance, font.width, character);
      assert.ok(glyph.dots.includes(1), character);
      assert.equal(font.glyph(code(character)), glyph);
    }
    for (const missing of "\0\x7f漢😀") assert.equal(font.glyph(code(missing)), undefined);
  });

  Deno.test(`${name} has an empty space, a full block, and an H on its baseline`, () => {
    const { width, height, ascent } = font;
    assert.deepEqual(rowsOf(font.glyph(code(" "))), Array(height).fill(".".repeat(width)));
    assert.deepEqual(rowsOf(font.glyph(code("█"))), Array(height).fill("#".repeat(width)));
    assert.equal(rowsOf(font.glyph(code("H"))).findLastIndex((r) => r.includes("#")), ascent - 1);
  });
}

Deno.test("magnifyFont grows dots, offsets and advances, once for each factor", () => {
  const font = magnifyFont(small, 2);
  assert.deepEqual([font.width, font.height, font.ascent], [4, 12, 8]);
  const j = font.glyph(code("j"))!;
  assert.deepEqual([j.advance, j.left, j.top], [4, -2, 2]);
  assert.deepEqual(rowsOf(j).slice(6), ["..##", "..##", "##..", "##.."]);
  assert.equal(magnifyFont(small, 2).glyph(code("j")), j);
  assert.equal(font.glyph(code("Z")), undefined);
  assert.equal(magnifyFont(small, 1), small);
  assert.throws(() => magnifyFont(small, 1.5), /factor must be a whole number/);
});

Deno.test("recellFont moves glyphs into a fixed cell and crops them to it", () => {
  const font = recellFont(small, { name: "cell", width: 3, height: 4, left: 1, top: -1 });
  assert.deepEqual([font.name, font.width, font.height, font.ascent], ["cell", 3, 4, 3]);
  assert.deepEqual(rowsOf(font.glyph(code("A"))), [".#.", ".##", ".#.", "..."]);
  assert.deepEqual(rowsOf(font.glyph(code("j"))), [".#.", "...", ".#.", ".#."]);
  assert.equal(font.glyph(code(" "))?.advance, 3);
});

import assert from "node:assert/strict";
import { cComment, commentText } from "../../api/export/comments.ts";
import { checkFits } from "../../api/export/fits.ts";
import { intelHex, sRecords } from "../../api/export/hex_records.ts";
import { Random } from "../../suite/random.ts";
import { hasProgram, inTempFolder, runQuietly, STRICT_C } from "./programs.ts";

const text = (bytes) => new TextDecoder().decode(bytes);
const block = (address, ...bytes) => [{ address, bytes: Uint8Array.from(bytes) }];

Deno.test("Intel HEX below 64 KiB has only data and end records", () => {
  assert.equal(text(intelHex(block(0xd000, 1, 2))), ":02D0000001022B\r\n:00000001FF\r\n");
});

Deno.test("an Intel HEX record never crosses 64 KiB", () => {
  assert.deepEqual(text(intelHex(block(0xffff, 1, 2))).split("\r\n").slice(0, 3), [
    ":01FFFF000100",
    ":020000040001F9",
    ":0100000002FD",
  ]);
});

Deno.test("S-records carry 24-bit addresses and the entry, and refuse more", () => {
  assert.equal(text(sRecords(block(0x2000, 1), 0x2000)), "S20500200001D9\r\nS804002000DB\r\n");
  assert.throws(() => sRecords(block(0xffffff, 1, 2), 0), /reach 0xFFFFFF/);
});

Deno.test("what just fits passes, and one more is refused with both sizes", () => {
  const fit = { format: "rom", room: 2048, holder: "a 2716" };
  checkFits({ ...fit, needed: 2048 });
  assert.throws(() => checkFits({ ...fit, needed: 2049 }), /2,049 bytes, but a 2716 holds 2,048/);
});

Deno.test("a comment's text is one line of ASCII, and ordinary text is left alone", () => {
  assert.equal(commentText("a\r\nb!é", "!"), "a<U+000D><U+000A>b<U+0021><U+00E9>");
  assert.equal(cComment('text(1, 2, "3 * 4 / 5?")'), '/* text(1, 2, "3 * 4 / 5?") */');
});

Deno.test(
  "cc: no text gets out of a comment",
  { ignore: !hasProgram("cc") },
  () =>
    inTempFolder(async (folder) => {
      const random = new Random(1), pieces = [..."**//??\\\n\r\"' \0", "\u202e", "#error"];
      const comments = random.list(3000, 3000, () => random.list(0, 8, () => random.pick(pieces)))
        .map((parts, index) => `${cComment(parts.join(""))} int v${index};`);
      await Deno.writeTextFile(`${folder}/c.c`, `${comments.join("\n")}\n`);
      await runQuietly("cc", [...STRICT_C, "-fsyntax-only", `${folder}/c.c`]);
      const code = text(await runQuietly("cc", ["-E", "-P", "-trigraphs", `${folder}/c.c`]));
      assert.equal(code.replace(/\s/g, ""), comments.map((_, index) => `intv${index};`).join(""));
    }),
);

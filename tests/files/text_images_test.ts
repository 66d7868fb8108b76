import assert from "node:assert/strict";
import { loadImage } from "../../api/images/load_image.ts";
import { decodeText } from "../../api/support/decode_text.ts";
import { assertSurvivesMutation } from "../support/mutate.ts";
import { assertImage, bytesOf, fixture, imageOf, picture, spellings } from "./helpers.ts";

/** In both formats a set bit is black ink. */
const STEPS = picture(".########.", "..########", "....####.#");
const PBM = decodeText(fixture("steps.pbm"));
const XBM = decodeText(fixture("steps.xbm"));
const RAW_ROWS = [0x80, 0x40, 0xc0, 0x00, 0xf0, 0x80];

const FORMS = {
  PBM: {
    ...spellings(PBM),
    "comments": bytesOf(PBM.replaceAll("\n", "# 1 2\n")),
    "unspaced digits": bytesOf("P1 10 3 100000000111000000001111000010"),
    "raw rows": bytesOf("P4\n# note\n10 3\n", RAW_ROWS),
    "raw rows after CRLF": bytesOf("P4\r\n10 3\r\n", RAW_ROWS),
    "raw rows after a comment": bytesOf("P4 10 3# note\n", RAW_ROWS),
  },
  XBM: {
    ...spellings(XBM),
    "comments": bytesOf(`/* { short\n*/${XBM.replaceAll(",\n", ", // 0x55 }\n")}`),
    "a last comma": bytesOf(XBM.replace(" }", ", }")),
    "other radixes": bytesOf(
      XBM.replace("0x0f", "017").replace("0x03", "0b11").replace("0x02", "2"),
    ),
    "the name short": bytesOf(XBM.replaceAll("steps", "short")),
    "X10 shorts": bytesOf(XBM.replace("char", "short").replace(/{[^]*/, "{0x0201, 3, 0x010f};")),
  },
};

for (const [format, forms] of Object.entries(FORMS)) {
  for (const [name, bytes] of Object.entries(forms)) {
    Deno.test(`${format} reads the same with ${name}`, async () => {
      assertImage(await loadImage(bytes), STEPS);
    });
  }
}

Deno.test("raw PBM pixels that look like spaces or comments are pixels", async () => {
  const expected = picture("####.#.#", "##.###..");
  assertImage(await loadImage(bytesOf("P4 8 2\n", "\n#")), expected);
  assertImage(await loadImage(bytesOf("P4 8 2\r", "\n#")), expected);
});

Deno.test("PGM and PPM values are scaled from their maximum", async () => {
  const greys = imageOf(3, 1, (x) => [...Array(3).fill([0, 51, 255][x]), 255]);
  assertImage(await loadImage(bytesOf("P2 3 1 10  0 2 10")), greys);
  assertImage(await loadImage(bytesOf("P5 3 1 1000\n", [0, 0, 0, 200, 3, 232])), greys);
  assertImage(await loadImage(bytesOf("P3 2 1 1  1 0 0  0 0 1")), picture("rb"));
  assertImage(await loadImage(bytesOf("P6 1 1 255\n", [0, 255, 0])), picture("g"));
});

Deno.test("a fault in a PBM or XBM is named", async () => {
  for (
    const [text, message] of [
      ["P4 99999 99999\n", /RangeError: PBM image is 99999×99999/],
      ["P1 8000 8000 1", /PBM image is cut short in its pixel data/],
      ["P1\n2 1\n1 x", /PBM image is damaged: expected a number on line 3, found "x"/],
      ["P2 1 1 9 10", /PGM image is damaged: a value is 10, above the maximum of 9/],
      [XBM.replace("10", "99999"), /RangeError: XBM image is 99999×3/],
      [XBM.replace("10", "20"), /20×3 needs 9 values, but it has 6/],
      [XBM.replace("0x0f", "0x100"), /expected a number of 8 bits on line 7, found "0x100"/],
      [XBM.replace("height", "depth"), /no #define gives its height/],
    ] as const
  ) await assert.rejects(loadImage(bytesOf(text)), message);
});

Deno.test("a PBM or XBM cut anywhere says so", async () => {
  const raw = FORMS.PBM["raw rows"];
  for (
    const [bytes, first, end] of [
      [bytesOf(PBM), 2, PBM.length - 1],
      [raw, 2, raw.length],
      [bytesOf(XBM), XBM.indexOf("10"), XBM.indexOf("}") + 1],
    ] as const
  ) {
    for (let length = first; length < end; length++) {
      await assert.rejects(loadImage(bytes.subarray(0, length)), /[PX]BM image is cut short/);
    }
  }
});

Deno.test("a damaged PBM, PPM or XBM loads or gets a clear error", async () => {
  const clear = /^(P[BGP]M|XBM|unknown) image|^PAM|is empty/;
  for (const sample of [PBM, FORMS.PBM["raw rows"], "P6 1 2 255\nabcdef", XBM]) {
    await assertSurvivesMutation(sample, loadImage, clear);
  }
});

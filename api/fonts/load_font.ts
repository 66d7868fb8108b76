import { fileBytes, inflate, openingText, signatureOf } from "../images/file_bytes.ts";
import { decodeText } from "../support/decode_text.ts";
import type { Font } from "./font.ts";

/** Several times GNU Unifont, which covers all of the Basic Multilingual Plane. */
const MAX_FONT_BYTES = 64 * 1024 * 1024;

const GZIP = "\x1f\x8b";
const PSF_SIGNATURES = ["\x36\x04", "\x72\xb5\x4a\x86"];
const FROM_OUTLINES = "render it to BDF at one size, as with otf2bdf";

/** Signature, name and advice. */
const REFUSED: readonly (readonly [string, string, string])[] = [
  ["\x01fcp", "PCF", "convert it to BDF with pcf2bdf"],
  ["\0\x01\0\0", "TrueType (TTF)", FROM_OUTLINES],
  ["true", "TrueType (TTF)", FROM_OUTLINES],
  ["ttcf", "TrueType (TTC)", FROM_OUTLINES],
  ["OTTO", "OpenType (OTF)", FROM_OUTLINES],
  ["wOFF", "WOFF", FROM_OUTLINES],
  ["wOF2", "WOFF2", FROM_OUTLINES],
];

/**
 * Reads a BDF or PSF font, gzipped or not, for the `font` style.
 * @example
 * ```ts
 * import { loadFont } from "rasterloom";
 *
 * // A PSF 1 header, then 256 glyphs of 8×8.
 * const bytes = new Uint8Array(4 + 256 * 8);
 * bytes.set([0x36, 0x04, 0, 8]);
 * const font = await loadFont(bytes);
 * font.height; // 8
 * ```
 */
export async function loadFont(bytes: Uint8Array | ArrayBuffer): Promise<Font> {
  const file = await unzipped(fileBytes("loadFont", bytes));
  if (file.length > MAX_FONT_BYTES) throw new RangeError("font is past the limit of 64 MiB");
  const signature = signatureOf(file);
  if (PSF_SIGNATURES.some((start) => signature.startsWith(start))) {
    return (await import("./psf.ts")).parsePsf(file);
  }
  for (const [start, name, advice] of REFUSED) {
    if (signature.startsWith(start)) throw new Error(`${name} fonts are not supported; ${advice}`);
  }
  if (/^[ \t]*STARTFONT\b/im.test(openingText(file))) {
    return (await import("./bdf.ts")).parseBdf(decodeText(file));
  }
  throw new Error("unknown font format; expected BDF or PSF, which may be gzipped");
}

async function unzipped(file: Uint8Array): Promise<Uint8Array> {
  if (!signatureOf(file).startsWith(GZIP)) return file;
  const inflated = await inflate("gzip", file, MAX_FONT_BYTES + 1);
  if (!inflated) throw new Error("gzipped font is cut short or damaged");
  return inflated;
}

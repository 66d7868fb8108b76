/** Turns a font's own character code into a code point, or `undefined` if there is none. */
export type Charset = (code: number) => number | undefined;

/** The IBM PC's characters, with the pictures that it shows for control codes. */
export const CP437: string = "\0☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼" +
  " !\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_" +
  "`abcdefghijklmnopqrstuvwxyz{|}~⌂" +
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»" +
  "░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀" +
  "αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0";

/** X11 numbers these two-byte sets as EUC does, but usually without the top bits. */
const EUC_SETS: readonly (readonly [RegExp, string])[] = [
  [/^jisx0208/, "euc-jp"],
  [/^gb2312/, "gbk"],
  [/^ksc5601|^ksx1001/, "euc-kr"],
];

/**
 * The charset that X11 calls by this registry and encoding. The codes of Unicode, of Latin-1 and
 * of sets that `TextDecoder` does not know are taken for code points.
 */
export function charsetOf(registry: string, encoding: string): Charset {
  const name = `${registry}-${encoding}`.toLowerCase();
  if (/^(iso-?10646|unicode|iso-?8859-1$)/.test(name)) return asCodePoint;
  if (/(cp|ibm)-?437\b/.test(name)) return (code) => CP437.codePointAt(code);
  if (name.startsWith("jisx0201")) return decodedAs("shift_jis") ?? asCodePoint;
  const euc = EUC_SETS.find(([pattern]) => pattern.test(name));
  const known = euc
    ? decodedAs(euc[1], 0x8080)
    : decodedAs(name) ?? decodedAs(encoding) ?? decodedAs(registry.split(".")[0]);
  return known ?? asCodePoint;
}

function asCodePoint(code: number): number {
  return code;
}

function decodedAs(label: string, topBits = 0): Charset | undefined {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(label);
  } catch {
    return undefined;
  }
  if (decoder.encoding.startsWith("utf")) return asCodePoint;
  return (code) => {
    if (code > 0xffff) return undefined;
    const pair = code | topBits;
    const bytes = code > 0xff ? Uint8Array.of(pair >> 8, pair) : Uint8Array.of(code);
    const text = decoder.decode(bytes);
    return text.length === 1 && text !== "\ufffd" ? text.charCodeAt(0) : undefined;
  };
}

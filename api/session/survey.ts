/**
 * All that judging calls needs of a frame, at two bits a pixel. An unread report holds this rather
 * than the pictures themselves.
 */
export interface Survey {
  readonly wrongPixels: number;
  /** Pixels that differ from the intended picture. Empty if none does. */
  readonly wrong: Int32Array;
  /** Pixels that differ from the one before or the one above. Empty if none is wrong. */
  readonly edges: Int32Array;
  readonly firstPixel: number;
}

export const FLAWLESS: Survey = {
  wrongPixels: 0,
  wrong: new Int32Array(0),
  edges: new Int32Array(0),
  firstPixel: 0,
};

export function bitAt(bits: Int32Array, index: number): number {
  return bits.length === 0 ? 0 : bits[index >> 5] >> (index & 31) & 1;
}

export function survey(shown: Int32Array, intended: Int32Array, width: number): Survey {
  const size = shown.length;
  let first = shown.buffer === intended.buffer ? size : 0;
  while (first < size && shown[first] === intended[first]) first++;
  if (first === size) return FLAWLESS;
  const wrong = new Int32Array((size + 31) >> 5), edges = new Int32Array(wrong.length);
  let wrongPixels = 0, before = shown[0];
  for (let word = 0, at = 0; at < size; word++) {
    let wrongBits = 0, edgeBits = 0;
    // Without branches, which a dithered picture would defeat.
    for (let bit = 0; bit < 32 && at < size; bit++, at++) {
      const pixel = shown[at], error = pixel ^ intended[at];
      const step = pixel ^ before | pixel ^ shown[at < width ? at : at - width];
      const isWrong = (error | 0 - error) >>> 31;
      wrongPixels += isWrong;
      wrongBits |= isWrong << bit;
      edgeBits |= (step | 0 - step) >>> 31 << bit;
      before = pixel;
    }
    wrong[word] = wrongBits;
    edges[word] = edgeBits;
  }
  return { wrongPixels, wrong, edges, firstPixel: shown[0] };
}

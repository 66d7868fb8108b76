import { ga144, Ga144Board, type Ga144BoardOptions } from "../../backends/ga144/mod.ts";
import { type Graphics, type Image, open } from "../../mod.ts";

/** Draws one frame, and keeps its boot stream. */
export async function compiled(script: (g: Graphics) => void, options = {}) {
  const g = await open(ga144, { ...options, record: true });
  script(g);
  const report = await g.present();
  return { g, report, bytes: await g.export("boot") };
}

/** The frame of a fresh board that is given nothing but these bytes. */
export function booted(bytes: Uint8Array, options?: Ga144BoardOptions) {
  const board = new Ga144Board(options);
  board.boot(bytes);
  return board.scanOut();
}

export function pixelsOf({ rgba }: Image) {
  return new Int32Array(rgba.buffer, rgba.byteOffset, rgba.length / 4);
}

export function differences(a: Image, b: Image) {
  const [these, those] = [pixelsOf(a), pixelsOf(b)];
  let count = 0;
  for (let at = 0; at < these.length; at++) if (these[at] !== those[at]) count++;
  return count;
}

export function colorAt({ width, rgba }: Image, x: number, y: number) {
  return [...rgba.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)];
}

import type { Font, Graphics, Image } from "../mod.ts";

/** A script as plain data, which can be played, shrunk and printed. */
export interface Scene {
  /** The `size` to open the board with. */
  readonly size?: readonly [number, number];
  readonly palette: readonly Ink[];
  /** The calls before each `present`. */
  readonly frames: readonly (readonly Call[])[];
}

export interface Ink {
  readonly css: string;
  readonly rgb: readonly [number, number, number];
}

export interface Call {
  /** A method of `Graphics` or of a sprite. */
  readonly name: string;
  /** Plain values, with a `Picture` in place of an image. */
  readonly args: readonly unknown[];
  /** Which sprite it makes or changes. */
  readonly sprite?: number;
  /** What a `clip` draws. */
  readonly inside?: readonly Call[];
}

/** An image as text: `a` is the palette's first ink, `b` its second, and `.` is transparent. */
export interface Picture {
  readonly rows: readonly string[];
}

export const INK_LETTERS = "abcdefghijklmnopqrstuvwxyz";

export const BLACK_AND_WHITE: readonly Ink[] = [
  { css: "black", rgb: [0, 0, 0] },
  { css: "white", rgb: [255, 255, 255] },
];

export const MANY_COLORS: readonly Ink[] = [
  ...BLACK_AND_WHITE,
  { css: "red", rgb: [255, 0, 0] },
  { css: "#0f0", rgb: [0, 255, 0] },
  { css: "navy", rgb: [0, 0, 128] },
  { css: "teal", rgb: [0, 128, 128] },
  { css: "orange", rgb: [255, 165, 0] },
  { css: "#808080", rgb: [128, 128, 128] },
  { css: "#123456", rgb: [0x12, 0x34, 0x56] },
  { css: "rgb(250 200 230)", rgb: [250, 200, 230] },
];

function isPicture(value: unknown): value is Picture {
  return typeof value === "object" && value !== null && "rows" in value;
}

/** The RGBA bytes of each letter. Transparent is white, so that a backend that paints it shows. */
function bytesOfLetters(palette: readonly Ink[]): Record<string, number[]> {
  const inks = palette.map(({ rgb }, index) => [INK_LETTERS[index], [...rgb, 255]]);
  return { ".": [255, 255, 255, 0], ...Object.fromEntries(inks) };
}

function imageOf({ rows }: Picture, palette: readonly Ink[]): Image {
  const bytes = bytesOfLetters(palette);
  const letters = rows.join("");
  const rgba = new Uint8Array(letters.length * 4);
  for (let at = 0; at < letters.length; at++) rgba.set(bytes[letters[at]], at * 4);
  return { width: rows[0].length, height: rows.length, rgba };
}

function invoke(target: unknown, method: string, args: readonly unknown[]): unknown {
  return (target as Record<string, (...args: unknown[]) => unknown>)[method](...args);
}

/** Returns a function that makes a scene's calls on `g`. Text that names no font takes `font`. */
export function player(g: Graphics, scene: Scene, font?: Font): (calls: readonly Call[]) => void {
  const sprites = new Map<number, unknown>();
  return function play(calls) {
    for (const { name, args: plainArgs, sprite, inside } of calls) {
      const args = plainArgs.map((arg) => isPicture(arg) ? imageOf(arg, scene.palette) : arg);
      if (inside) args.push(() => play(inside));
      if (name === "text" && font) args[3] = { font, ...args[3] as object };

      if (sprite === undefined) invoke(g, name, args);
      else if (name === "sprite") sprites.set(sprite, invoke(g, name, args));
      else invoke(sprites.get(sprite), name, args);
    }
  };
}

/** The calls that a report lists: all but `clip` itself. */
export function drawingCalls(calls: readonly Call[]): Call[] {
  return calls.flatMap((call) => call.inside ? drawingCalls(call.inside) : [call]);
}

/** The scene as a script that `rasterloom draw` runs. */
export function scriptOf(scene: Scene): string {
  const calls = drawingCalls(scene.frames.flat());
  const lines = scene.size ? [`// Open the board with size: ${sourceOf(scene.size)}.`] : [];
  if (calls.some((call) => call.args.some(isPicture))) {
    lines.push(
      `const inks = ${JSON.stringify(bytesOfLetters(scene.palette))};`,
      "const picture = (rows) => ({",
      "  width: rows[0].length,",
      "  height: rows.length,",
      '  rgba: Uint8Array.from([...rows.join("")].flatMap((letter) => inks[letter])),',
      "});",
    );
  }
  const sprites = calls.filter((call) => call.name === "sprite").map((call) => `s${call.sprite}`);
  const body = scene.frames.flatMap((frame) => [...frame.flatMap(linesOf), "await g.present();"]);
  if (sprites.length > 0) body.unshift(`let ${sprites.join(", ")};`);
  return [...lines, "export default async function (g) {", ...body.map(indent), "}"].join("\n");
}

function indent(line: string): string {
  return `  ${line}`;
}

function linesOf({ name, args, sprite, inside }: Call): string[] {
  const list = args.map(sourceOf).join(", ");
  if (inside) return [`g.clip(${list}, () => {`, ...inside.flatMap(linesOf).map(indent), "});"];
  if (sprite === undefined) return [`g.${name}(${list});`];
  return [name === "sprite" ? `s${sprite} = g.sprite(${list});` : `s${sprite}.${name}(${list});`];
}

function sourceOf(value: unknown): string {
  if (isPicture(value)) return `picture(${sourceOf(value.rows)})`;
  if (Array.isArray(value)) return `[${value.map(sourceOf).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const entries = Object.entries(value).map(([key, entry]) => `${key}: ${sourceOf(entry)}`);
  return entries.length === 0 ? "{}" : `{ ${entries.join(", ")} }`;
}

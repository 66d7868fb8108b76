// @ts-types="@types/culori/css"
import { rgb as toRgb } from "culori/css";
import { type Color, rgb, TRANSPARENT } from "../color.ts";
import { show } from "../support/wording.ts";

const MAX_REMEMBERED = 4096;
const remembered = new Map<unknown, Color>();

/** Reads a CSS colour. Nothing blends, so alpha is all or nothing, as in images. */
export function toColor(call: string, argument: string, value: unknown): Color {
  let color = remembered.get(value);
  if (color === undefined) {
    color = typeof value === "string" ? parse(value.trim().toLowerCase()) : undefined;
    if (color === undefined) {
      throw new RangeError(
        `${call}: ${argument} must be a CSS colour such as "teal" or "#008080", got ${show(value)}`,
      );
    }
    if (remembered.size >= MAX_REMEMBERED) remembered.clear();
    remembered.set(value, color);
  }
  return color;
}

function parse(css: string): Color | undefined {
  // The library takes "bad" or "123456" for hexadecimal; CSS does not.
  if (/^[\da-f]+$/.test(css)) return undefined;
  let parsed;
  try {
    parsed = toRgb(css);
  } catch {
    return undefined;
  }
  if (parsed === undefined) return undefined;
  if ((parsed.alpha ?? 1) < 0.5) return TRANSPARENT;
  return rgb(channel(parsed.r), channel(parsed.g), channel(parsed.b));
}

function channel(level = 0): number {
  return Math.round(Math.min(1, Math.max(0, level)) * 255);
}

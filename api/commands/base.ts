import type { Rect, SpanSink } from "../geometry/rect.ts";
import type { Ink } from "./ink.ts";

/**
 * One drawing call, checked and clipped. It is its own bounding rectangle, in board pixels. A frame
 * may hold two million, so commands keep few fields and share what they can.
 */
export abstract class BaseCommand implements Rect {
  /** The call's name, such as `fillRect`. */
  declare readonly name: string;
  declare readonly ink: Ink;
  declare readonly x0: number;
  declare readonly y0: number;
  declare readonly x1: number;
  declare readonly y1: number;

  constructor(name: string, ink: Ink, bounds: Rect) {
    this.name = name;
    this.ink = ink;
    this.x0 = bounds.x0 | 0;
    this.y0 = bounds.y0 | 0;
    this.x1 = bounds.x1 | 0;
    this.y1 = bounds.y1 | 0;
  }

  /** True for an area, and false for points, outlines and text: 1-bit boards dither only areas. */
  get filled(): boolean {
    return this.name === "clear" || this.name.startsWith("fill") || this.name === "floodFill";
  }

  /** Yields every board pixel that the call covers, each once, in no set order. */
  abstract spans(sink: SpanSink): void;
}

import { TRANSPARENT } from "../color.ts";
import { filtering } from "../geometry/pen.ts";
import { rectSpans, type SpanSink, subtract } from "../geometry/rect.ts";
import type { CopyCommand } from "./copy.ts";
import type { FloodCommand } from "./flood.ts";
import type { ImageCommand, SpriteCommand } from "./image.ts";
import { patternDot } from "./ink.ts";
import type { OvalCommand, PathCommand, RectCommand } from "./shapes.ts";
import type { TextCommand } from "./text.ts";

/**
 * A drawing call as compilers see it. Later releases may add kinds: `spans` serves for any kind
 * that a compiler does not know.
 * @example
 * ```ts
 * import type { Command } from "rasterloom";
 *
 * function rowsOf(command: Command): Set<number> {
 *   const rows = new Set<number>();
 *   command.spans((y) => rows.add(y));
 *   return rows;
 * }
 * ```
 */
export type Command =
  | RectCommand
  | PathCommand
  | OvalCommand
  | FloodCommand
  | TextCommand
  | ImageCommand
  | CopyCommand
  | SpriteCommand;

/** Like `command.spans`, but without the pixels that a stencil or a transparent colour spares. */
export function paintedSpans(command: Command, sink: SpanSink): void {
  const { color, background, pattern, stencil } = command.ink;
  const inks = color !== TRANSPARENT || command.kind === "image";
  const grounds = background !== TRANSPARENT;
  let through = inks ? sink : () => {};
  if (pattern && stencil && inks !== grounds) {
    through = filtering(sink, (x, y) => patternDot(pattern, x, y) === Number(inks));
  }
  if (command.kind === "text") {
    command.inkSpans(through);
    command.groundSpans(sink);
  } else if (command.kind === "copy") {
    rectSpans(command.erased, sink);
    for (const part of subtract(command.destination, command.erased)) rectSpans(part, through);
  } else command.spans(through);
}

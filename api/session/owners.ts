import { SHARED } from "../backend/ops.ts";
import type { SceneSprite } from "../backend/scene.ts";
import { type Command, paintedSpans } from "../commands/command.ts";
import type { SpanSink } from "../geometry/rect.ts";
import { opaqueSpans } from "../images/pixmap.ts";

/** For each pixel, the call that was last to paint it, or `SHARED` if it is from an earlier frame. */
export function findOwners(
  width: number,
  height: number,
  commands: readonly Command[],
  sprites: readonly SceneSprite[],
): Int32Array {
  const owners = new Int32Array(width * height).fill(SHARED);
  let owner = SHARED;
  const claim: SpanSink = (y, x0, x1) => {
    for (let at = y * width + x0, end = at + x1 - x0; at < end; at++) owners[at] = owner;
  };
  for (owner = 0; owner < commands.length; owner++) paintedSpans(commands[owner], claim);
  for (const sprite of sprites) {
    owner = sprite.call;
    opaqueSpans(sprite, claim);
  }
  return owners;
}

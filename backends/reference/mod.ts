/**
 * The `reference` backend: no hardware, only the rasteriser that defines the right picture.
 * @module
 */
import type { Backend, Screen } from "../../api/backend/backend.ts";
import { fonts } from "../../api/fonts/builtin.ts";
import { frameOf } from "../../api/images/image.ts";
import type { Pixmap } from "../../api/images/pixmap.ts";
import { Picture } from "../../api/rasteriser/picture.ts";

const SCREEN: Screen = { pixelAspect: 1, colors: 2 ** 24, dot: [1, 1] };

/**
 * Shows the intended picture itself, at 1024×768 or at `size`.
 * @example
 * ```ts
 * import { open } from "rasterloom";
 * import { reference } from "rasterloom/reference";
 *
 * const g = await open(reference, { size: [320, 200] });
 * ```
 */
export const reference: Backend = {
  name: "reference",
  title: "Reference rasteriser",
  open(_options, [width, height] = [1024, 768]) {
    let shown: Pixmap | undefined;
    return {
      width,
      height,
      screen: SCREEN,
      font: fonts["8x13"],
      compiler: { compile: (scene) => void (shown = scene.intended) },
      board: {
        run: () => 0,
        scanOut: () => frameOf(width, height, (shown ?? new Picture(width, height)).pixels),
      },
    };
  },
};

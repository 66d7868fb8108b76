/**
 * The `canvas` backend: a modern 2D canvas, to set beside the old boards.
 * @module
 */
import type { Backend } from "../../api/backend/backend.ts";
import { fonts } from "../../api/fonts/builtin.ts";
import { nameOfCall } from "./calls.ts";
import { CanvasCompiler } from "./compile.ts";
import { loadSurfaceMaker } from "./surface.ts";

/**
 * Draws with skia-canvas, or with the browser's canvas in a page, at 1024×768 or at `size`.
 * @example
 * ```ts
 * import { open } from "rasterloom";
 * import { canvas } from "rasterloom/canvas";
 *
 * const g = await open(canvas, { size: [320, 200] });
 * ```
 */
export const canvas: Backend = {
  name: "canvas",
  title: "2D canvas",
  async open(_options, [width, height] = [1024, 768]) {
    const surface = (await loadSurfaceMaker())(width, height);
    return {
      width,
      height,
      screen: { pixelAspect: 1, colors: 2 ** 24, dot: [1, 1] },
      font: fonts["8x13"],
      compiler: new CanvasCompiler(surface, width, height),
      // The compiler has made the calls already; its ops only count them.
      board: {
        run: () => 0,
        scanOut() {
          const { data } = surface.context.getImageData(0, 0, width, height);
          return { width, height, rgba: new Uint8ClampedArray(data) };
        },
      },
      annotate: () => nameOfCall,
    };
  },
};

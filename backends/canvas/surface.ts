// skia-canvas's types serve for the browser's canvas too, so that users need no DOM library.
import type { CanvasRenderingContext2D, ImageData } from "skia-canvas";

/** Makes 2D canvas contexts: the page's own in a browser, and skia-canvas's elsewhere. */
export type SurfaceMaker = (width: number, height: number) => Surface;

export interface Surface {
  readonly context: CanvasRenderingContext2D;
  imageData(rgba: Uint8ClampedArray<ArrayBuffer>, width: number, height: number): ImageData;
}

interface Browser {
  readonly OffscreenCanvas?: new (width: number, height: number) => {
    getContext(kind: "2d", options: { willReadFrequently: boolean }): CanvasRenderingContext2D;
  };
  readonly ImageData: typeof ImageData;
}

export async function loadSurfaceMaker(): Promise<SurfaceMaker> {
  const browser = globalThis as unknown as Browser, { OffscreenCanvas } = browser;
  if (!("Deno" in globalThis) && OffscreenCanvas !== undefined) {
    return (width, height) => ({
      context: new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true }),
      imageData: (rgba, w, h) => new browser.ImageData(rgba, w, h),
    });
  }
  const skia = await import("skia-canvas");
  return (width, height) => {
    const canvas = new skia.Canvas(width, height);
    // Software rendering gives the same pixels on every machine.
    canvas.gpu = false;
    return {
      context: canvas.getContext("2d"),
      imageData: (rgba, w, h) => new skia.ImageData(rgba, w, h),
    };
  };
}

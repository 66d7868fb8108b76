/** Makes 2D canvas contexts: the page's own in a browser, and skia-canvas's elsewhere. */
export type SurfaceMaker = (width: number, height: number) => Surface;

export interface Surface {
  readonly context: OffscreenCanvasRenderingContext2D;
  imageData(rgba: Uint8ClampedArray<ArrayBuffer>, width: number, height: number): ImageData;
}

export async function loadSurfaceMaker(): Promise<SurfaceMaker> {
  if (!("Deno" in globalThis) && typeof OffscreenCanvas === "function") {
    return (width, height) => ({
      context: new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true })!,
      imageData: (rgba, w, h) => new ImageData(rgba, w, h),
    });
  }
  const skia = await import("skia-canvas");
  return (width, height) => {
    const canvas = new skia.Canvas(width, height);
    // Software rendering gives the same pixels on every machine.
    canvas.gpu = false;
    return {
      context: canvas.getContext("2d") as unknown as Surface["context"],
      imageData: (rgba, w, h) => new skia.ImageData(rgba, w, h) as unknown as ImageData,
    };
  };
}

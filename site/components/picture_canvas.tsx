import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Frame } from "../../mod.ts";

interface Props {
  readonly image: Frame;
  /** In CSS pixels. */
  readonly width: number;
  readonly height: number;
  readonly label: string;
}

export function PictureCanvas({ image, width, height, label }: Props): JSX.Element {
  const ref = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const canvas = ref.current!;
    if (canvas.width !== image.width) canvas.width = image.width;
    if (canvas.height !== image.height) canvas.height = image.height;
    if (image.rgba.length === 0) return;
    canvas.getContext("2d")!.putImageData(new ImageData(image.rgba, image.width), 0, 0);
  }, [image]);
  const style = { width: `${width}px`, aspectRatio: `${width} / ${height}` };
  return <canvas ref={ref} role="img" aria-label={label} style={style} />;
}

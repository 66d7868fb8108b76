import type { RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";

/** The inner size of an element in CSS pixels, once it is in a page. */
export function useSize(ref: RefObject<HTMLElement>): readonly [number, number] | undefined {
  const [size, setSize] = useState<readonly [number, number]>();
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect: { width, height } }]) => {
      if (width > 0 && height > 0) setSize([width, height]);
    });
    observer.observe(ref.current!);
    return () => observer.disconnect();
  }, []);
  return size;
}

export function inDevicePixels([width, height]: readonly [number, number]): [number, number] {
  return [Math.floor(width * devicePixelRatio), Math.floor(height * devicePixelRatio)];
}

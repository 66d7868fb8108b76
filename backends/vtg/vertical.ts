/** The vertical timing, all of it assumed: the VTG makes none. */

export interface Raster {
  /** The lines that show, which come first. */
  readonly height: number;
  /** All the lines of a frame. */
  readonly lines: number;
}

/** 829 lines make 60 Hz at the chip's reset line rate. */
export const DEFAULT_RASTER: Raster = { height: 800, lines: 829 };
export const MAX_LINES = 4096;
export const FRONT_PORCH_LINES = 1;
export const SYNC_LINES = 3;

export function checkRaster({ height, lines }: Raster): Raster {
  for (const [name, value] of Object.entries({ height, lines })) {
    if (Number.isInteger(value) && value >= 1 && value <= MAX_LINES) continue;
    throw new RangeError(
      `vtg: ${name} must be a whole number from 1 to ${MAX_LINES}, got ${value}`,
    );
  }
  const needed = height + FRONT_PORCH_LINES + SYNC_LINES;
  if (lines >= needed) return { height, lines };
  throw new RangeError(
    `vtg: lines ${lines} leaves no room for vertical sync; height ${height} needs ${needed}`,
  );
}

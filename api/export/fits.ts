/** What a file needs, and what its format has room for. */
export interface Fit {
  readonly format: string;
  readonly needed: number;
  readonly room: number;
  /** "bytes" if left out. */
  readonly unit?: string;
  /** What holds it, as in "a 2716 PROM". */
  readonly holder: string;
  /** What the user can do, as in "export fewer frames". */
  readonly advice?: string;
}

/** Refuses a picture that is too big for its format, giving both sizes. */
export function checkFits({ format, needed, room, unit = "bytes", holder, advice }: Fit): void {
  if (needed <= room) return;
  const [neededText, roomText] = [needed, room].map((size) => size.toLocaleString("en-US"));
  throw new RangeError(
    `export: ${format}: the picture is too big: it needs ${neededText} ${unit}, ` +
      `but ${holder} holds ${roomText}${advice === undefined ? "" : `; ${advice}`}`,
  );
}

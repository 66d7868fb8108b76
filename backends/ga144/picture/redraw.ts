/** Draws the picture again with its parts simplified. */
import { HEIGHT, WIDTH } from "../monitor.ts";
import { PALETTE_SIZE } from "../video/system.ts";
import { FILL, IMAGE, OUTLINE, SPECK, TEXT } from "./authors.ts";
import type { Plane } from "./corners.ts";
import { Mixer, type Palette } from "./palette.ts";
import { LARGEST_CELL, type Parts } from "./parts.ts";

/** Wide enough that no row can have too many edges. */
export const SNAPPED_COLUMN = 8;

export interface Redrawn {
  readonly plane: Plane;
  /** For each pixel, the part that now decides it. */
  readonly ids: Int32Array;
}

export function redraw(palette: Palette, parts: Parts): Redrawn {
  const canvas = new Canvas(palette, parts);
  canvas.leaveOut();
  canvas.redrawParts();
  canvas.redrawScreen();
  return canvas;
}

class Canvas implements Redrawn {
  readonly plane: Plane;
  readonly ids: Int32Array;
  readonly #palette: Palette;
  readonly #parts: Parts;
  readonly #mixer = new Mixer(1);
  readonly #votes = new Uint16Array(PALETTE_SIZE);
  /** The pixels that are about to take one colour. */
  readonly #chosen = new Int32Array(256);
  #count = 0;

  constructor(palette: Palette, parts: Parts) {
    this.#palette = palette;
    this.#parts = parts;
    this.plane = palette.plane.slice();
    this.ids = parts.ids.slice();
  }

  /** What lay under a part is no longer known, so the ground on its left spreads over it. */
  leaveOut(): void {
    const { plane, ids } = this, { rightLimits, bottomLimits, sorts } = this.#parts;
    if (rightLimits.every((x) => x === WIDTH) && bottomLimits.every((y) => y === HEIGHT)) return;
    for (let y = 0, at = 0; y < HEIGHT; y++) {
      for (let x = 0, ground = -1; x < WIDTH; x++, at++) {
        const id = ids[at];
        if (x >= rightLimits[id] || y >= bottomLimits[id]) {
          plane[at] = ground < 0 ? this.#groundRightOf(at) : plane[ground];
          ids[at] = ground < 0 ? 0 : ids[ground];
        } else if (sorts[id] === FILL || sorts[id] === IMAGE) ground = at;
      }
    }
  }

  #groundRightOf(at: number): number {
    const { sorts } = this.#parts, end = Math.min(at + 2 * LARGEST_CELL, at | WIDTH - 1);
    while (at < end && sorts[this.ids[at]] !== FILL) at++;
    return at < end ? this.plane[at] : 0;
  }

  redrawParts(): void {
    const { ids } = this, { cellWidths, cellHeights } = this.#parts;
    if (cellWidths.every((width) => width === 1)) return;
    const done = new Uint8Array(ids.length);
    for (let at = 0; at < ids.length; at++) {
      if (cellWidths[ids[at]] === 1 || done[at]) continue;
      this.#redrawCell(at, cellWidths[ids[at]], cellHeights[ids[at]]);
      for (let i = 0; i < this.#count; i++) done[this.#chosen[i]] = 1;
    }
  }

  /** An image keeps its outline. Other parts may take from, or give way to, the fills around. */
  #redrawCell(at: number, width: number, height: number): void {
    const { ids, plane } = this, { sorts } = this.#parts, id = ids[at], sort = sorts[id];
    const corner = ((at >> 10) & -height) * WIDTH + (at & WIDTH - 1 & -width);
    let latest = id;
    this.#count = 0;
    for (let row = corner; row < corner + height * WIDTH; row += WIDTH) {
      for (let pixel = row; pixel < row + width; pixel++) {
        const other = ids[pixel], isGround = sorts[other] === FILL || sorts[other] === SPECK;
        if (other !== id && (sort === IMAGE || !isGround)) continue;
        this.#chosen[this.#count++] = pixel;
        if (other > latest && this.#parts.cellWidths[other] > 1) latest = other;
      }
    }
    if (sort === IMAGE) this.#paint(this.#mean(), id);
    else if (sort === OUTLINE || sort === TEXT) this.#paint(plane[at], id);
    else this.#paint(this.#commonest(), latest);
  }

  redrawScreen(): void {
    const { screenCell, snappedRows } = this.#parts;
    for (let y = 0; y < HEIGHT && screenCell > 1; y += screenCell) {
      for (let x = 0; x < WIDTH; x += screenCell) {
        this.#flatten(y * WIDTH + x, screenCell, screenCell, true);
      }
    }
    snappedRows.forEach((snapped, y) => {
      for (let x = 0; x < WIDTH && snapped; x += SNAPPED_COLUMN) {
        this.#flatten(y * WIDTH + x, SNAPPED_COLUMN, 1, false);
      }
    });
  }

  /** Gives a whole cell one colour. An outline that crosses it wins, and so stays unbroken. */
  #flatten(corner: number, width: number, height: number, sparesText: boolean): void {
    const { ids, plane } = this, { sorts } = this.#parts;
    let outline = -1, images = 0, latest = 0;
    this.#count = 0;
    for (let row = corner; row < corner + height * WIDTH; row += WIDTH) {
      for (let pixel = row; pixel < row + width; pixel++) {
        const id = ids[pixel], sort = sorts[id];
        if (sort === TEXT && sparesText) continue;
        this.#chosen[this.#count++] = pixel;
        if (sort === IMAGE) images++;
        else if (sort === OUTLINE && (outline < 0 || id > ids[outline])) outline = pixel;
        if (id > latest) latest = id;
      }
    }
    if (outline >= 0) this.#paint(plane[outline], ids[outline]);
    else this.#paint(2 * images > this.#count ? this.#mean() : this.#commonest(), latest);
  }

  #mean(): number {
    const { plane } = this, chosen = this.#chosen, first = plane[chosen[0]];
    let same = 1;
    while (same < this.#count && plane[chosen[same]] === first) same++;
    if (same === this.#count) return first;
    for (let i = 0; i < this.#count; i++) {
      this.#mixer.add(0, this.#palette.colors[plane[chosen[i]]], 1);
    }
    return this.#palette.indexNear(this.#mixer.take(0));
  }

  #commonest(): number {
    const { plane } = this, votes = this.#votes, chosen = this.#chosen;
    let best = 0;
    for (let i = 0; i < this.#count; i++) {
      const index = plane[chosen[i]];
      // A tie goes to anything but black.
      if (++votes[index] > votes[best] || (votes[index] === votes[best] && best === 0)) {
        best = index;
      }
    }
    for (let i = 0; i < this.#count; i++) votes[plane[chosen[i]]] = 0;
    return best;
  }

  #paint(index: number, id: number): void {
    for (let i = 0; i < this.#count; i++) {
      const pixel = this.#chosen[i];
      if (this.plane[pixel] !== index) this.ids[pixel] = id;
      this.plane[pixel] = index;
    }
  }
}

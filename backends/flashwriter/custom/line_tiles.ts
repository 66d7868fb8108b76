/** Chooses glyphs for the cells of text, lines and crisp edges. */
import { BLANK, distance, lightsOfTile, looker, nearest, type Tile } from "./tile.ts";

/** Slight, so that a line one dot away counts as nearer than no line. */
const BLUR_X = 1, BLUR_Y = 0.7;

export class LineTiles {
  readonly #lookOf = looker(BLUR_X, BLUR_Y);

  /**
   * Keeps at most `room` of the weighted tiles: again and again, the one that would lose most by
   * taking the nearest that is kept so far.
   */
  choose(weights: ReadonlyMap<Tile, number>, room: number): Tile[] {
    const tiles = [...weights.keys()];
    if (tiles.length <= room) return tiles;
    const looks = tiles.map((tile) => this.#look(tile)), worth = [...weights.values()];
    const apart = new Float32Array(tiles.length).fill(Infinity), kept: Tile[] = [];
    for (let next = Math.max(0, tiles.indexOf(BLANK)); kept.length < room;) {
      const chosen = next;
      let most = -1;
      kept.push(tiles[chosen]);
      apart[chosen] = -1;
      for (let index = 0; index < tiles.length; index++) {
        if (apart[index] < 0) continue;
        apart[index] = Math.min(apart[index], distance(looks[index], looks[chosen], apart[index]));
        if (apart[index] * worth[index] <= most) continue;
        most = apart[index] * worth[index];
        next = index;
      }
    }
    return kept;
  }

  /** Makes a function that gives the nearest of these glyphs to any tile. */
  matcher(glyphs: readonly Tile[]): (tile: Tile) => Tile {
    const matches = new Map(glyphs.map((glyph) => [glyph, glyph]));
    let looks: Float32Array[] | undefined;
    return (tile) => {
      let match = matches.get(tile);
      if (match === undefined) {
        looks ??= glyphs.map((glyph) => this.#look(glyph));
        matches.set(tile, match = glyphs[nearest(this.#look(tile), looks)]);
      }
      return match;
    };
  }

  #look(tile: Tile): Float32Array {
    return this.#lookOf(lightsOfTile(tile));
  }
}

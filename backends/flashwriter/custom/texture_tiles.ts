/** Designs glyphs for the shaded cells, and keeps them from frame to frame while they serve. */
import { CELLS, COLUMNS } from "../layout.ts";
import { cluster, meanOf } from "./cluster.ts";
import { drawTile } from "./draw_tile.ts";
import { countTiles, distance, lightsOfTile, looker, nearest, type Tile } from "./tile.ts";

/** Less than the eye's blur, since a cell's look takes no account of its neighbours. */
const BLUR_X = 2.5, BLUR_Y = 1.25;
const WAVES_SEEN = 12;
/** A set serves until the picture's mean squared error is this many times what it was made with. */
const TOLERANCE = 3;
/** It always serves below this, which is an error of two dots in a cell. */
const NEGLIGIBLE_ERROR = (2 / 80) ** 2;
/** The share of a cell's error in tone that goes to each of the cells to its right and below. */
const CARRY = 0.35;

interface Match {
  readonly look: Float32Array;
  readonly tile: Tile;
  readonly error: number;
}

/** The lights of the shaded cells, by cell, in reading order. */
export type Shades = ReadonlyMap<number, Float32Array>;

export class TextureTiles {
  readonly #lookOf = looker(BLUR_X, BLUR_Y, WAVES_SEEN);
  #palette: Tile[] = [];
  #designError = 0;
  #matches = new Map<number, Match>();

  /** A tile for each shaded cell, of no more than `room` different ones. */
  design(shades: Shades, room: number): Map<number, Tile> {
    if (shades.size === 0) return new Map();
    const looks = this.#looksOf(shades),
      uses = countTiles([...this.#matches.values()].map(({ tile }) => tile));
    if (this.#palette.length > room) {
      this.#palette = this.#palette.sort((a, b) => (uses.get(b) ?? 0) - (uses.get(a) ?? 0)).slice(
        0,
        room,
      );
    }
    const limit = Math.max(NEGLIGIBLE_ERROR, TOLERANCE * this.#designError);
    if (this.#palette.length === 0 || this.#match(looks) > limit) {
      const lights = [...shades.values()], groups = cluster([...looks.values()], room);
      this.#palette = [...new Set(groups.map((group) => drawTile(meanOf(lights, group))))];
      this.#matches.clear();
      this.#designError = this.#match(looks);
      // Only the tiles in use get burnt, so later frames must not count on the others.
      this.#palette = [...new Set(this.#tiles().values())];
    }
    return this.#tiles();
  }

  /** The best of some given glyphs for each shaded cell. */
  pick(shades: Shades, glyphs: readonly Tile[]): Map<number, Tile> {
    this.#palette = [...glyphs];
    this.#match(this.#looksOf(shades));
    return this.#tiles();
  }

  #looksOf(shades: Shades): Map<number, Float32Array> {
    return new Map([...shades].map(([cell, lights]) => [cell, this.#lookOf(lights)]));
  }

  #tiles(): Map<number, Tile> {
    return new Map([...this.#matches].map(([cell, { tile }]) => [cell, tile]));
  }

  /**
   * Gives each cell its nearest tile, and returns the mean error. A cell that has not changed keeps
   * the tile it had. The others hand on their errors in tone, or slow shading would show steps.
   */
  #match(looks: ReadonlyMap<number, Float32Array>): number {
    const palette = this.#palette, inPalette = new Set(palette), matches = new Map<number, Match>();
    const tileLooks = palette.map((tile) => this.#lookOf(lightsOfTile(tile)));
    const carried = new Float32Array(CELLS + COLUMNS);
    let total = 0;
    for (const [cell, look] of looks) {
      let match = this.#matches.get(cell);
      if (!match || !inPalette.has(match.tile) || distance(match.look, look) > 0) {
        const wanted = look.slice();
        wanted[0] += carried[cell];
        const index = nearest(wanted, tileLooks), share = CARRY * (wanted[0] - tileLooks[index][0]);
        if ((cell + 1) % COLUMNS !== 0) carried[cell + 1] += share;
        carried[cell + COLUMNS] += share;
        match = { look, tile: palette[index], error: distance(look, tileLooks[index]) };
      }
      matches.set(cell, match);
      total += match.error;
    }
    this.#matches = matches;
    return total / looks.size;
  }
}

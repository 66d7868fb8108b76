/**
 * Life
 *
 * Conway's game, from a glider gun and a patch of soup. Only births and deaths are drawn. On the
 * Flashwriter each creature is one mosaic block, and a generation costs only the bytes that change.
 */
import { fonts, type Graphics } from "rasterloom";

/** Bill Gosper's, of 1970. */
const GUN = [
  "........................#...........",
  "......................#.#...........",
  "............##......##............##",
  "...........#...#....##............##",
  "##........#.....#...##..............",
  "##........#...#.##....#.#...........",
  "..........#.....#.......#...........",
  "...........#...#....................",
  "............##......................",
];

export default async function (g: Graphics): Promise<void> {
  // Mosaics cut a cell into two columns and three rows; other boards get squares of whole dots.
  const { cell, dot, colors } = g.screen;
  const hasMosaics = cell !== undefined && dot[0] < cell[0];
  const [across, down] = hasMosaics
    ? [cell[0] / 2, cell[1] / 3]
    : dot.map((step) => Math.ceil(g.width / 128 / step) * step);
  const font = cell || g.font.height * 50 > g.height ? g.font : fonts["10x20"];
  const top = cell ? font.height : 2 * font.height;
  const columns = Math.floor(g.width / across), rows = Math.floor((g.height - top) / down + 1e-9);
  const color = colors > 2 ? "#fd6" : "white";

  let seed = 1970;
  const chance = () => (seed = seed * 48271 % 0x7fffffff) / 0x7fffffff;
  let next = new Uint8Array(columns * rows).map((_, at) => {
    const x = at % columns, y = Math.floor(at / columns);
    const inSoup = Math.hypot(x / columns - 0.7, y / rows - 0.55) < 0.25;
    return Number(inSoup ? chance() < 0.35 : GUN[y - 3]?.[x - 3] === "#");
  });

  for (let generation = 0, alive = new Uint8Array(next.length);; generation++) {
    next.forEach((state, at) => {
      if (state === alive[at]) return;
      const x = at % columns * across, y = top + Math.floor(at / columns) * down;
      g.fillRect(x, y, across, down, { color: state ? color : "black" });
    });
    alive = next;
    const population = alive.reduce((sum, state) => sum + state, 0);
    const status = ` Generation ${String(generation).padEnd(8)}Population ${population}`;
    const isTextOnly = dot[0] >= g.font.width;
    const style = isTextOnly
      ? { color, background: "black" }
      : { color: "black", background: color };
    g.text(0, 0, status.padEnd(Math.ceil(g.width / font.width)), { ...style, font });
    await g.present({ seconds: 1 / 15 });

    next = alive.map((state, at) => {
      let around = -state;
      for (let dx = at % columns > 0 ? -1 : 0; dx <= 1 && at % columns + dx < columns; dx++) {
        for (const dy of [-columns, 0, columns]) around += alive[at + dy + dx] ?? 0;
      }
      return Number(around === 3 || (around === 2 && state === 1));
    });
  }
}

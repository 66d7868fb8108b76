/**
 * The manual's raster copy
 *
 * The FT-1024 manual's Rastercopy moves a block through the function unit, 16 pixels at a time.
 * One rosette is drawn here, and every other is a copy made inside the board, the overlapping and
 * erasing ones included, which the printed routine gets wrong.
 *
 * @boards ft1024
 */
import type { Graphics } from "rasterloom";

// A function is a Boolean expression of these.
const DEST = 0xaa;
const SOURCE = 0xcc;

const SIDE = 192;
const LEFT = [56, 304, 552];
const TOP = [176, 456, 736];
const STRIPES = [
  "##......",
  ".##.....",
  "..##....",
  "...##...",
  "....##..",
  ".....##.",
  "......##",
  "#......#",
];

export default function (g: Graphics): void {
  /** With its arguments in the manual's order. */
  function rastercopy(
    xsrc: number,
    ysrc: number,
    h: number,
    w: number,
    xdst: number,
    ydst: number,
    funct: number,
    erase = false,
  ): void {
    g.rasterCopy(xsrc, ysrc, w, h, xdst, ydst, { op: funct & 0xff, erase });
  }

  /** Labels one of the nine places, and returns its corner. */
  function place(index: number, label: string): [number, number] {
    const [x, y] = [LEFT[index % 3], TOP[Math.floor(index / 3)]];
    g.rect(x - 6, y - 6, SIDE + 12, SIDE + 12);
    g.text(x + SIDE / 2, y + SIDE + 18, label, { font: "9x15", align: "center" });
    return [x, y];
  }

  g.text(400, 48, "Rastercopy", { font: "10x20", scale: 3, align: "center" });
  g.text(400, 116, "drawn once, copied in the board", { font: "10x20", align: "center" });

  const [sx, sy] = place(0, "the source");
  drawRosette(g, sx + SIDE / 2, sy + SIDE / 2);
  const copyTo = (x: number, y: number, funct: number) =>
    rastercopy(sx, sy, SIDE, SIDE, x, y, funct);

  copyTo(...place(1, "CC  S"), SOURCE);
  copyTo(...place(2, "33  not S"), ~SOURCE);

  const overStripes = [
    ["EE  S or D", SOURCE | DEST],
    ["88  S and D", SOURCE & DEST],
    ["66  S xor D", SOURCE ^ DEST],
  ] as const;
  overStripes.forEach(([label, funct], index) => {
    const [x, y] = place(3 + index, label);
    g.fillRect(x, y, SIDE, SIDE, { pattern: STRIPES });
    copyTo(x, y, funct);
  });

  let [x, y] = place(6, "66  onto itself");
  copyTo(x, y, SOURCE);
  rastercopy(x, y, SIDE - 3, SIDE - 3, x + 3, y + 3, SOURCE ^ DEST);

  [x, y] = place(7, "CC  moved, with erase");
  copyTo(x, y, SOURCE);
  rastercopy(x, y + 72, 48, SIDE - 24, x + 24, y + 72, SOURCE, true);

  [x, y] = place(8, "CC  quarters swapped");
  const half = SIDE / 2;
  for (const [across, down] of [[0, 0], [half, 0], [0, half], [half, half]]) {
    rastercopy(sx + across, sy + down, half, half, x + half - across, y + half - down, SOURCE);
  }
}

function drawRosette(g: Graphics, cx: number, cy: number): void {
  g.fillCircle(cx, cy, 92);
  for (let petal = 0; petal < 8; petal++) {
    const angle = petal * Math.PI / 4;
    g.fillCircle(cx + 42 * Math.cos(angle), cy + 42 * Math.sin(angle), 42, { op: "xor" });
  }
}

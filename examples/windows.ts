/**
 * Windows
 *
 * Three windows overlap on a desktop, and a cursor brings each to the front in turn. The cursor is
 * a sprite, so moving it harms nothing, and a click redraws one window only.
 */
import { bitmap, type Font, fonts, type Graphics, type Image } from "rasterloom";

interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

interface Pane extends Box {
  title: string;
  color: string;
  drawContents(g: Graphics, inside: Box, color: string): void;
}

const FRAMES_PER_MOVE = 20;

// `#` is white and `o` black.
const ARROW = [
  "##..........",
  "#o#.........",
  "#oo#........",
  "#ooo#.......",
  "#oooo#......",
  "#ooooo#.....",
  "#oooooo#....",
  "#ooooooo#...",
  "#oooooooo#..",
  "#ooooooooo#.",
  "#oooooo#####",
  "#ooo#oo#....",
  "#oo###oo#...",
  "#o#..#oo#...",
  "##....#oo#..",
  "......#oo#..",
  ".......##...",
];

const SESSION = [
  "$ ls",
  "clock.ts  hello.ts  weave.ts",
  "$ cat hello.ts",
  "export default (g) => {",
  "  g.circle(64, 64, 40);",
  '  g.text(44, 58, "Hello");',
  "};",
  "$ _",
];

export default async function (g: Graphics): Promise<void> {
  // Windows lie on the text grid, which every board can keep to.
  const { width: column, height: row } = fontFor(g);
  const across = (share: number) => snap(share * g.width, column);
  const down = (share: number) => snap(share * g.height, row);
  const box = (x: number, y: number, width: number, height: number): Box => (
    { x: across(x), y: down(y), width: across(width), height: down(height) }
  );
  const tint = (color: string) => g.screen.colors > 2 ? color : "white";
  const panes: Pane[] = [
    { ...box(0.04, 0.09, 0.54, 0.5), title: "shell", color: tint("#6d9"), drawContents: drawShell },
    { ...box(0.52, 0.2, 0.43, 0.45), title: "clock", color: tint("#fc6"), drawContents: drawClock },
    { ...box(0.12, 0.53, 0.5, 0.4), title: "load", color: tint("#7bf"), drawContents: drawLoad },
  ];

  // A desktop would only be clutter among characters.
  if (!g.screen.cell) {
    const desktop = g.screen.colors > 2 ? { color: "#257" } : { pattern: ["#...", "..#."] };
    g.fillRect(0, row + 4, g.width, g.height, desktop);
  }
  g.text(column, g.screen.cell ? 0 : 2, "File  Edit  Windows", { font: fontFor(g) });
  for (const pane of panes) drawPane(g, pane);

  const [stepX, stepY] = g.screen.dot[0] > 2 ? [column, row] : [1, 1];
  let [x, y] = [across(0.8), down(0.8)];
  const cursor = g.sprite(cursorImage(g), x, y);
  for (const pane of panes) {
    const [fromX, fromY] = [x, y];
    [x, y] = [pane.x + pane.width * 0.6, pane.y + row / 2];
    for (let frame = 1; frame <= FRAMES_PER_MOVE; frame++) {
      const eased = (1 - Math.cos(Math.PI * frame / FRAMES_PER_MOVE)) / 2;
      cursor.moveTo(
        snap(fromX + (x - fromX) * eased, stepX),
        snap(fromY + (y - fromY) * eased, stepY),
      );
      await g.present();
    }
    drawPane(g, pane);
    await g.present({ seconds: 0.6 });
  }
}

function snap(value: number, step: number): number {
  return Math.round(value / step) * step;
}

/** The board's own font, unless that would be lost on a large screen or crowd a small one. */
function fontFor(g: Graphics): Font {
  if (g.screen.cell) return g.font;
  if (g.height < 20 * g.font.height) return fonts["5x7"];
  return g.height > 50 * g.font.height ? fonts["10x20"] : g.font;
}

/** A black arrow with a white edge. Where dots are too coarse for that, a block, as on a terminal. */
function cursorImage(g: Graphics): Image {
  if (g.screen.dot[0] > 2) return bitmap(Array(g.font.height).fill("#".repeat(g.font.width)));
  const scale = Math.ceil(g.height / 512);
  const rows = ARROW.flatMap((row) => Array(scale).fill(row.replace(/./g, "$&".repeat(scale))));
  const arrow = bitmap(rows.map((row) => row.replaceAll("o", "#")));
  [...rows.join("")].forEach((dot, index) => {
    if (dot === "o") arrow.rgba.fill(0, index * 4, index * 4 + 3);
  });
  return arrow;
}

function drawPane(g: Graphics, { x, y, width, height, title, color, drawContents }: Pane): void {
  const font = fontFor(g);
  const trim = g.screen.cell ? 0 : Math.round(font.height / 5);
  const barHeight = font.height + 2 * trim;
  g.fillRect(x + 2 * trim, y + 2 * trim, width, height, { color: "black" });
  g.fillRect(x - trim / 2, y - trim / 2, width + trim, height + trim, { color: "black" });
  g.rect(x, y, width, height, { color });
  g.fillRect(x, y, width, barHeight, { color });
  g.text(x + font.width, y + trim, ` ${title} `, { font, color: "black", background: color });
  const inside = {
    x: x + 2 * font.width,
    y: y + barHeight + font.height,
    width: width - 4 * font.width,
    height: height - barHeight - 2 * font.height,
  };
  g.clip(inside.x, inside.y, inside.width, inside.height, () => drawContents(g, inside, color));
}

function drawShell(g: Graphics, { x, y }: Box, color: string): void {
  g.text(x, y, SESSION.join("\n"), { font: fontFor(g), color });
}

function drawClock(g: Graphics, { x, y, width, height }: Box, color: string): void {
  const font = fontFor(g);
  const { pixelAspect, cell } = g.screen;
  // On a text board the dial has an odd number of rows, so that one is its middle.
  const tall = cell ? height - (height / font.height + 1) % 2 * font.height : height;
  const radius = Math.max(0, Math.min(width * pixelAspect, tall) / 2 - 1);
  const at = (hour: number, reach: number): [number, number] => [
    x + width / 2 + Math.sin(hour * Math.PI / 6) * reach * radius / pixelAspect,
    y + tall / 2 - Math.cos(hour * Math.PI / 6) * reach * radius,
  ];
  // Characters cannot share their cells with a dial.
  if (!cell) g.fillEllipse(...at(0, 0), radius / pixelAspect, radius, { color });
  const ink = cell ? color : "black";
  for (let hour = 1; hour <= 12; hour++) {
    const mark = hour % 3 === 0 || (!cell && radius > 3 * font.height) ? `${hour}` : ".";
    const [markX, markY] = at(hour, cell ? 0.9 : 0.82);
    const left = snap(markX - mark.length * font.width / 2, cell?.[0] ?? 1);
    g.text(left, snap(markY - font.height / 2, cell?.[1] ?? 1), mark, { font, color: ink });
  }
  const lineWidth = Math.ceil(font.height / 5);
  g.polyline([at(4, 0.5), at(0, 0), at(0, 0.66)], { color: ink, lineWidth });
}

function drawLoad(g: Graphics, { x, y, width, height }: Box, color: string): void {
  const column = fontFor(g).width;
  const bars = Math.floor((width + column) / (3 * column));
  for (let bar = 0; bar < bars; bar++) {
    const level = 0.55 + 0.28 * Math.sin(bar * 9 / bars) + 0.15 * Math.sin(bar * 2.3);
    g.fillRect(
      x + 3 * bar * column,
      y + height,
      2 * column,
      -snap(height * level, g.screen.dot[1]),
      { color },
    );
  }
}

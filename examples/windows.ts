/**
 * Windows
 *
 * Three windows overlap on a desktop, and a cursor brings each to the front in turn. The cursor is
 * a sprite, so moving it harms nothing, and a click redraws one window only.
 */
import { bitmap, type Graphics, type Image } from "rasterloom";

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
  const [cellWidth, cellHeight] = g.screen.cell ?? [g.font.width, g.font.height];
  const across = (share: number) => Math.round(share * g.width / cellWidth) * cellWidth;
  const down = (share: number) => Math.round(share * g.height / cellHeight) * cellHeight;
  const box = (x: number, y: number, width: number, height: number): Box => (
    { x: across(x), y: down(y), width: across(width), height: down(height) }
  );
  const panes: Pane[] = [
    { ...box(0.04, 0.09, 0.54, 0.5), title: "shell", color: "#66dd99", drawContents: drawShell },
    { ...box(0.52, 0.2, 0.43, 0.48), title: "clock", color: "#ffcc66", drawContents: drawClock },
    { ...box(0.16, 0.53, 0.52, 0.4), title: "load", color: "#77bbff", drawContents: drawLoad },
  ];

  // A grey desktop would only be clutter among characters.
  if (!g.screen.cell) g.clear("#225577");
  g.text(cellWidth, 0, "rasterloom   File  Edit  Windows");
  for (const pane of panes) drawPane(g, pane);

  let [x, y] = [across(0.82), down(0.82)];
  const cursor = g.sprite(cursorImage(g), x, y);
  for (const pane of panes) {
    const [fromX, fromY] = [x, y];
    [x, y] = [pane.x + pane.width * 0.6, pane.y + cellHeight / 2];
    for (let frame = 1; frame <= FRAMES_PER_MOVE; frame++) {
      const eased = (1 - Math.cos(Math.PI * frame / FRAMES_PER_MOVE)) / 2;
      cursor.moveTo(fromX + (x - fromX) * eased, fromY + (y - fromY) * eased);
      await g.present();
    }
    drawPane(g, pane);
    await g.present({ seconds: 0.6 });
  }
}

/** A black arrow with a white edge; where dots are too coarse for that, a white one. */
function cursorImage(g: Graphics): Image {
  const solid = bitmap(ARROW.map((row) => row.replaceAll("o", "#")));
  if (g.screen.dot[0] > 2) return solid;
  const rgba = solid.rgba.slice();
  [...ARROW.join("")].forEach((dot, index) => {
    if (dot === "o") rgba.fill(0, index * 4, index * 4 + 3);
  });
  return { width: solid.width, height: solid.height, rgba };
}

function drawPane(g: Graphics, { x, y, width, height, title, color, drawContents }: Pane): void {
  const [cellWidth, cellHeight] = g.screen.cell ?? [g.font.width, g.font.height];
  const barHeight = g.screen.cell ? cellHeight : cellHeight + 6;
  if (!g.screen.cell) g.fillRect(x + 6, y + 6, width, height, { color: "black" });
  g.fillRect(x, y, width, height, { color: "black" });
  g.rect(x, y, width, height, { color });
  g.fillRect(x, y, width, barHeight, { color: g.screen.colors > 2 ? color : "white" });
  g.text(x + cellWidth, y + (barHeight - cellHeight) / 2, ` ${title} `, {
    color: "black",
    background: g.screen.colors > 2 ? color : "white",
  });
  const inside = {
    x: x + 2 * cellWidth,
    y: y + barHeight + cellHeight,
    width: width - 4 * cellWidth,
    height: height - barHeight - 2 * cellHeight,
  };
  g.clip(inside.x, inside.y, inside.width, inside.height, () => drawContents(g, inside, color));
}

function drawShell(g: Graphics, { x, y }: Box, color: string): void {
  g.text(x, y, SESSION.join("\n"), { color });
}

function drawClock(g: Graphics, { x, y, width, height }: Box, color: string): void {
  const { pixelAspect } = g.screen;
  const radius = Math.min(width * pixelAspect, height) / 2 - 3;
  const at = (hour: number, reach: number): [number, number] => [
    x + width / 2 + Math.sin(hour * Math.PI / 6) * reach * radius / pixelAspect,
    y + height / 2 - Math.cos(hour * Math.PI / 6) * reach * radius,
  ];
  for (let hour = 0; hour < 12; hour++) {
    const [markX, markY] = at(hour, 0.9);
    const mark = hour % 3 === 0 ? `${hour || 12}` : "+";
    g.text(markX, markY - g.font.height / 2, mark, { color, align: "center" });
  }
  g.polyline([at(10.15, 0.5), at(0, 0), at(1.8, 0.72)], { lineWidth: 3 });
}

function drawLoad(g: Graphics, { x, y, width, height }: Box, color: string): void {
  const step = 3 * g.font.width;
  const bars = Math.floor((width + g.font.width) / step);
  for (let bar = 0; bar < bars; bar++) {
    const level = 0.55 + 0.28 * Math.sin(bar * 9 / bars) + 0.15 * Math.sin(bar * 2.3);
    g.fillRect(x + bar * step, y + height, 2 * g.font.width, -height * level, { color });
  }
}

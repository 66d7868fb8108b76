/**
 * Clock
 *
 * The face is drawn once. Each second only the hands are rubbed out and drawn again, so a tick costs
 * a small part of what the first frame did.
 */
import type { Graphics } from "rasterloom";

const START_SECONDS = 10 * 3600 + 9 * 60 + 28;

export default async function (g: Graphics): Promise<void> {
  const { pixelAspect, dot, cell, colors } = g.screen;
  const ink = (color: string) => colors > 2 ? color : "white";
  const [cellWidth, cellHeight] = cell ?? [1, 1];
  const snap = (value: number, step: number) => Math.round(value / step) * step;

  const type = cell ? {} : { font: "10x20", scale: Math.ceil(g.height / 520) } as const;
  const lineHeight = g.measureText("", type).height;

  // Radii are in rows; a row may be taller than a column is wide.
  const radius = Math.min(g.width * pixelAspect, g.height - 2.5 * lineHeight) * 0.47;
  const cx = g.width / 2, cy = (g.height - 1.5 * lineHeight) / 2;
  const at = (turn: number, reach: number) => [
    cx + Math.sin(turn * 2 * Math.PI) * radius * reach / pixelAspect,
    cy - Math.cos(turn * 2 * Math.PI) * radius * reach,
  ];
  const label = (text: string, [x, y]: number[], color: string) => {
    const { width, height } = g.measureText(text, type);
    const left = snap(x - width / 2, cellWidth), top = snap(y - height / 2, cellHeight);
    g.text(left, top, text, { ...type, color: ink(color), background: "black" });
  };

  const weight = dot[0] > 1 ? 1 : Math.max(1, Math.round(radius / 90));
  const rim = { color: ink("#29b"), lineWidth: weight };
  g.ellipse(cx, cy, radius / pixelAspect, radius, rim);
  for (let hour = 1; hour <= 12; hour++) {
    label(String(hour), at(hour / 12, 0.8), "#fec");
    if (dot[0] === 1) {
      g.polyline([at(hour / 12, 0.93), at(hour / 12, 1)], rim);
    }
  }

  const drawHands = (seconds: number, rubOut: boolean) => {
    const hands: [turn: number, reach: number, width: number, color: string][] = [
      [Math.floor(seconds / 60) / 720, 0.42, 2 * weight, "#fec"],
      [Math.floor(seconds / 60) / 60, 0.6, weight, "#fec"],
      [seconds / 60, 0.66, Math.ceil(weight / 2), "#f75"],
    ];
    for (const [turn, reach, lineWidth, color] of hands) {
      // The rubber is wider than the hand, since a canvas blurs a line's edges.
      const pen = rubOut
        ? { lineWidth: lineWidth + 2, color: "black" }
        : { lineWidth, color: ink(color) };
      g.polyline([[cx, cy], at(turn, reach)], pen);
    }
  };

  for (let seconds = START_SECONDS;; seconds++) {
    drawHands(seconds, false);
    const digits = new Date(seconds * 1000).toISOString().slice(11, 19);
    label(digits, [cx, cy + radius + 1.4 * lineHeight], "#fec");
    await g.present({ seconds: 1 });
    drawHands(seconds, true);
  }
}

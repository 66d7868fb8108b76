import type { Panel } from "../../api/backend/panel.ts";
import { BLACK, rgb, WHITE } from "../../api/color.ts";
import { type Frame, frameOf } from "../../api/images/image.ts";
import { hex } from "../../api/support/wording.ts";
import { describeByte, describeCell } from "./annotate.ts";
import { CHECKERBOARD } from "./font.ts";
import { CELL_HEIGHT, CELL_WIDTH, CELLS, COLUMNS, REVERSE, SPACE } from "./layout.ts";

/** The state of a board that its monitor does not show. */
export interface Insides {
  readonly ram: Uint8Array;
  readonly glyphs: Uint8Array;
  readonly line: number;
  readonly count: number;
  readonly status: number;
  readonly busySeconds: number;
}

const CHART_COLUMNS = 32;
const CHART_RULE = rgb(48, 48, 48);
const UNUSED_DOT = rgb(112, 112, 112);

export function describeInsides(insides: Insides): Panel[] {
  const { glyphs, line, count, status, busySeconds } = insides;
  const glyphCount = glyphs.length / CELL_HEIGHT, shown = [...insides.ram.subarray(0, CELLS)];
  const uses = new Array<number>(glyphCount).fill(0);
  for (const byte of shown) uses[byte % glyphCount]++;
  return [
    {
      kind: "grid",
      title: "Cells",
      note: "The 1,920 bytes of RAM that show.",
      columns: COLUMNS,
      cells: shown.map((byte, offset) => ({
        ...labelOf(glyphCount, byte),
        detail: `${hex(offset, 3)} (${describeCell(offset)}) holds ${hex(byte, 2)}: ` +
          describeByte(glyphCount, byte),
      })),
    },
    {
      kind: "image",
      title: "Character generator",
      note: `${
        uses.filter(Boolean).length
      } of its ${glyphCount} glyphs are on the screen. The others are grey.`,
      image: chartOf(glyphs, uses),
      pixelAspect: 0.5,
    },
    {
      kind: "table",
      title: "Beam and ports",
      note: "The CPU reaches the RAM only at counts 94–127, in horizontal retrace.",
      columns: ["What", "Now"],
      rows: [
        ["Scan line", `${line} of 0–261`],
        ["Character counter", `${count} of 94–207`],
        ["Status port", hex(status, 2)],
        ["CPU time since power-on", `${(busySeconds * 1000).toFixed(2)} ms`],
      ],
    },
  ];
}

function labelOf(glyphCount: number, byte: number): { label: string; group?: string } {
  const code = byte & ~REVERSE;
  if (byte === 0 || byte === SPACE) return { label: "" };
  if (glyphCount === 256) return { label: hex(byte, 2), group: "glyph" };
  if (code < SPACE || code === CHECKERBOARD) return { label: "", group: "mosaic" };
  return { label: String.fromCharCode(code), group: byte & REVERSE ? "reversed letter" : "letter" };
}

function chartOf(glyphs: Uint8Array, uses: readonly number[]): Frame {
  const pitchX = CELL_WIDTH + 2, pitchY = CELL_HEIGHT + 1;
  const width = CHART_COLUMNS * pitchX + 2, height = uses.length / CHART_COLUMNS * pitchY + 1;
  const pixels = new Int32Array(width * height).fill(CHART_RULE);
  glyphs.forEach((dots, at) => {
    const code = Math.floor(at / CELL_HEIGHT), lit = uses[code] > 0 ? WHITE : UNUSED_DOT;
    const y = 1 + Math.floor(code / CHART_COLUMNS) * pitchY + at % CELL_HEIGHT;
    const left = y * width + 2 + code % CHART_COLUMNS * pitchX;
    for (let x = 0; x < CELL_WIDTH; x++) pixels[left + x] = dots << x & 0x80 ? lit : BLACK;
  });
  return frameOf(width, height, pixels);
}

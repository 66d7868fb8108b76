/** The stock byte that best stands for a character. */
import { characterLines, CHECKERBOARD, joinsUp } from "../font.ts";
import { CELL_HEIGHT, SPACE } from "../layout.ts";

/** Each group ends with the ASCII character that stands in for the rest. */
const LOOK_ALIKES = [
  "‘’′´'",
  '“”„″"',
  "‐‑‒–—−-",
  "•·∙….",
  "×x",
  "→»›►▶>",
  "←«‹◄◀<",
  "↑▲^",
  "↓▼v",
  "°øo",
  "ØO",
  "łl",
  "ŁL",
  "ßB",
  "µu",
];

export function isAscii(codePoint: number): boolean {
  return codePoint >= SPACE && codePoint < CHECKERBOARD;
}

/**
 * For a character beyond ASCII: the glyph that equals it, the letter under its accent, a look-alike,
 * or failing those the checkerboard. `shapes` has ten lines of dots for each byte.
 */
export function standInFor(codePoint: number, shapes: Uint8Array): number {
  const character = String.fromCodePoint(codePoint), lines = characterLines(codePoint);
  if (lines === undefined) return CHECKERBOARD;
  const differences = Array.from(
    { length: 256 },
    (_, byte) =>
      lines.reduce(
        (sum, dots, line) => sum + countDots(dots ^ shapes[byte * CELL_HEIGHT + line]),
        0,
      ),
  );
  const fewest = Math.min(...differences), nearest = differences.indexOf(fewest);
  if (fewest === 0) return nearest;
  if (character === "░" || character === "▓") return CHECKERBOARD;
  if (joinsUp(codePoint)) return character < "▀" ? ruleFor(lines) : nearest;
  const plain = LOOK_ALIKES.find((group) => group.includes(character))?.at(-1) ??
    character.normalize("NFKD");
  return isAscii(plain.charCodeAt(0)) && plain[0] !== " " ? plain.charCodeAt(0) : CHECKERBOARD;
}

/** Box drawing as a typewriter does it, by the edges that the character reaches. */
function ruleFor(lines: Uint8Array): number {
  const isUpright = (lines[0] | lines[CELL_HEIGHT - 1]) !== 0;
  const isLevel = lines.some((dots) => dots & 0x81);
  return (isUpright ? isLevel ? "+" : "|" : "-").charCodeAt(0);
}

function countDots(dots: number): number {
  return dots === 0 ? 0 : 1 + countDots(dots & dots - 1);
}

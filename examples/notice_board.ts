/**
 * Notice board
 *
 * Three pages take turns, and each is simply drawn again when its time comes. The COLAN node keeps
 * the pages that it has been sent, so on the second round a page key does what took seconds of text.
 */
import type { Graphics } from "rasterloom";

interface Notice {
  title: string;
  color: string;
  entries: [string, string][];
  footnote: string;
}

const NOTICES: Notice[] = [
  {
    title: "THIS WEEK IN THE LAB",
    color: "#0f0",
    entries: [
      ["Soldering clinic", "Mon 16:00"],
      ["Reading old data sheets", "Tue 12:30"],
      ["EPROM erasing hour", "Wed 09:00"],
      ["Monitor repair", "Thu 14:00"],
      ["Show and tell", "Fri 17:00"],
    ],
    footnote: "All in room 211. Bring a mug.",
  },
  {
    title: "NETWORK STATUS",
    color: "#ff0",
    entries: [
      ["01 Gateway", "up 41 days"],
      ["02 Oven controller", "182 C"],
      ["03 Stepper rig", "idle"],
      ["04 Door sensor", "shut"],
      ["05 This display", "1200 baud"],
    ],
    footnote: "To wipe me, send {05!33.}",
  },
  {
    title: "LOST AND FOUND",
    color: "#fff",
    entries: [
      ["Logic probe, blue", "lost"],
      ["Null modem cable", "lost again"],
      ["Floppy marked FINAL", "found"],
      ["Floppy marked FINAL2", "found"],
      ["One stop bit", "unclaimed"],
    ],
    footnote: "Ask at the parts counter.",
  },
];

const ROUNDS = 2;
const COLUMNS = 48;
const ROWS = 19;

export default async function (g: Graphics): Promise<void> {
  for (let turn = 0; turn < ROUNDS * NOTICES.length; turn++) {
    drawPage(g, turn % NOTICES.length);
    await g.present({ seconds: 3 });
  }
}

function drawPage(g: Graphics, page: number): void {
  const { title, color, entries, footnote } = NOTICES[page];
  // Large screens magnify the board's own font; all else is counted in its cells.
  const fit = (room: number, size: number) => Math.floor(room / size);
  const { width, height } = g.font;
  const scale = Math.max(1, Math.min(fit(g.width, COLUMNS * width), fit(g.height, ROWS * height)));
  const across = fit(g.width, scale * width), down = fit(g.height, scale * height);
  const columns = Math.min(COLUMNS, across), roomy = down >= ROWS;

  const inside = columns - 6, rule = `+${"-".repeat(columns - 2)}+`, gap = roomy ? [""] : [];
  const spread = (start: string, end: string, filler = " ") =>
    `${start} `.padEnd(inside - end.length - 1, filler) + ` ${end}`;
  const boxed = (line: string) => `|  ${line.padEnd(inside)}  |`;
  const body = entries.flatMap(([name, value]) => [spread(name, value, "."), ...gap]);
  const lines = [
    rule,
    boxed(spread(title, `page ${page + 1} of ${NOTICES.length}`)),
    rule,
    ...[...gap, ...gap, ...body, ...roomy ? gap : [""]].map(boxed),
    rule,
    boxed(footnote),
    rule,
  ];

  const x = fit(across - columns, 2) * scale * width;
  const y = fit(down - lines.length, 2) * scale * height;
  g.clear();
  g.text(x, y, lines.join("\n"), { scale, color: g.screen.colors > 2 ? color : "white" });
}

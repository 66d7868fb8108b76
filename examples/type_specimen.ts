/**
 * Type specimen
 *
 * The built-in fonts, each with Latin, Greek, Cyrillic and box drawing. A board whose letters are in
 * ROM shows the one face that it has instead.
 */
import { fonts, type Graphics } from "rasterloom";

const SAMPLES = [
  "Jackdaws love my sphinx of quartz",
  "Ξεσκεπάζω την ψυχοφθόρα βδελυγμία",
  "Съешь ещё этих мягких булок",
  "Größe façade ½ ← → ╔═╦╗ ├─┼┤ ░▒▓█",
];

export default function (g: Graphics): void {
  if (g.screen.cell) characterChart(g);
  else builtInFonts(g);
}

function builtInFonts(g: Graphics): void {
  const ink = (color: string) => ({ color: g.screen.colors > 2 ? color : "white" });
  // A board with a coarse font of its own has little room for fine detail.
  const coarse = g.font.height >= 20, scale = g.height >= 768 ? 2 : 1;
  const faces = Object.values(fonts).reverse().filter((_, index) => !coarse || index % 2 === 0);
  const linesEach = g.height >= 768 && !coarse ? 2 : 1;

  const margin = Math.round(g.width / 20), column = margin + 6 * g.font.width;
  const title = { font: "10x20", scale: g.height >= 768 ? 3 : 2, ...ink("#fc6") } as const;
  g.text(margin, margin, "Fixed", title);
  let y = margin + g.measureText("", title).height + margin / 4;

  const textHeight = faces.reduce((sum, font) => sum + font.height * scale * linesEach, 0);
  const gap = Math.floor((g.height - margin - y - textHeight) / faces.length / 2);
  faces.forEach((font, index) => {
    g.fillRect(margin, y, g.width - 2 * margin, scale, ink("#267"));
    const room = Math.floor((g.width - margin - column) / (font.width * scale));
    const wordsThatFit = (text: string) => text.slice(0, `${text} `.lastIndexOf(" ", room));
    const lines = Array.from(
      { length: linesEach },
      (_, line) => wordsThatFit(SAMPLES[(index * linesEach + line) % SAMPLES.length]),
    );
    g.text(margin, y + gap, `${font.width}×${font.height}`, ink("#6bd"));
    g.text(column, y + gap, lines.join("\n"), { font, scale });
    y += 2 * gap + font.height * scale * linesEach;
  });
}

function characterChart(g: Graphics): void {
  const { width, height } = g.font;
  const pitch = g.width / width < 52 ? 2 : 3, columns = 4 + 16 * pitch;
  const left = Math.floor((g.width / width - columns) / 2),
    top = Math.floor((g.height / height - 18) / 2);
  const print = (column: number, row: number, text: string) =>
    g.text((left + column) * width, (top + row) * height, text);

  print(0, 0, `The board's own face, ${width} by ${height} dots`);
  for (let low = 0; low < 16; low++) {
    print(3 + pitch * (low + 1), 2, low.toString(16).toUpperCase());
  }
  print(0, 3, "---+".padEnd(columns, "-"));
  for (let high = 2; high < 8; high++) {
    const codes = Array.from({ length: high === 7 ? 15 : 16 }, (_, low) => high * 16 + low);
    print(
      0,
      2 * high,
      `${high}0 |${codes.map((code) => String.fromCharCode(code).padStart(pitch)).join("")}`,
    );
    print(3, 2 * high + 1, "|");
  }
  print(0, 17, `${SAMPLES[0]}.`);
}

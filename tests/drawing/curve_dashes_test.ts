import assert from "node:assert/strict";
import type { Graphics, Style } from "../../mod.ts";
import { Random } from "../../suite/random.ts";
import { assertSameFrame, countLit, crop, drawn } from "../support/pictures.ts";

const SIZE = [100, 100] as const;

/** Curves about (x, y), whose sizes `a` and `b` are from 8 to 45. */
const CURVES: Record<string, (g: Graphics, at: number[], style: Style) => void> = {
  circle: (g, [x, y, a], style) => g.circle(x, y, a, style),
  ellipse: (g, [x, y, a, b], style) => g.ellipse(x, y, a, b, style),
  roundRect: (g, [x, y, a, b], style) => g.roundRect(x - a, y - b, 2 * a, 2 * b, a % 20, style),
  arc: (g, [x, y, a, b], style) => g.arc(x, y, a, b, b + 4, style),
};

for (const [name, curve] of Object.entries(CURVES)) {
  const random = new Random(name.length);
  const cases = random.list(25, 25, () => ({
    sizes: [random.integer(8, 45), random.integer(8, 45)],
    dash: [random.integer(1, 6), random.integer(1, 6)] as [number, number],
    corner: [random.integer(20, 70), random.integer(20, 70)],
  }));

  Deno.test(`a dashed ${name} is the dash's share of its outline`, async () => {
    for (const { sizes, dash } of cases) {
      const at = [50, 50, ...sizes];
      const solid = await drawn(SIZE, (g) => curve(g, at, {}));
      const dashed = await drawn(SIZE, (g) => curve(g, at, { dash }));
      const both = await drawn(SIZE, (g) => [{}, { dash }].forEach((style) => curve(g, at, style)));
      assertSameFrame(both, solid, `dashes should lie on the outline of ${at}`);
      const share = countLit(solid) * dash[0] / (dash[0] + dash[1]);
      assert.ok(Math.abs(countLit(dashed) - share) <= dash[0] + dash[1], `${at}, dash ${dash}`);
    }
  });

  Deno.test(`neither a clip nor the screen's edge moves the dashes of a ${name}`, async () => {
    for (const { sizes, dash, corner: [left, top] } of cases) {
      const draw = (g: Graphics, x: number, y: number) => curve(g, [x, y, ...sizes], { dash });
      const expected = crop(await drawn(SIZE, (g) => draw(g, 50, 50)), left, top, 30, 30);
      const clipped = await drawn(SIZE, (g) => g.clip(left, top, 30, 30, () => draw(g, 50, 50)));
      assertSameFrame(crop(clipped, left, top, 30, 30), expected);
      assertSameFrame(await drawn([30, 30], (g) => draw(g, 50 - left, 50 - top)), expected);
    }
  });
}

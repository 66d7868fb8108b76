/**
 * The manual's points
 *
 * The FT-1024 manual draws with one routine, POINT, biased by (150, 256), which puts a 512×512
 * plot mid-screen. Here SETPOINT plots a dying Lissajous figure and CLEARPOINT cuts the axes
 * through it; the trace shows what each point costs beside the manual's three cycles.
 *
 * @boards ft1024
 */
import type { Graphics } from "rasterloom";

const BIAS_X = 150;
const BIAS_Y = 256;
const SIDE = 512;
const MIDDLE = SIDE / 2;

export default function (g: Graphics): void {
  const setPoint = (x: number, y: number) => g.point(BIAS_X + x, BIAS_Y + y, { op: "set" });
  const clearPoint = (x: number, y: number) => g.point(BIAS_X + x, BIAS_Y + y, { op: "clear" });

  for (let t = 0; t < 110; t += 0.002) {
    const swing = 236 * Math.exp(-t / 75);
    setPoint(MIDDLE + swing * Math.sin(2.008 * t), MIDDLE + swing * Math.sin(3 * t + 0.3));
  }

  for (let along = 0; along < SIDE; along++) {
    for (const beside of [-2, -1, 0, 1, 2]) {
      const plot = beside === 0 && along % 4 === 0 ? setPoint : clearPoint;
      plot(along, MIDDLE + beside);
      plot(MIDDLE + beside, along);
    }
  }

  for (let along = 0; along <= SIDE; along++) {
    const tick = along % 64 === 0 ? 8 : along % 16 === 0 ? 3 : 0;
    for (let out = 0; out <= tick; out++) {
      setPoint(along, -out);
      setPoint(along, SIDE + out);
      setPoint(-out, along);
      setPoint(SIDE + out, along);
    }
  }

  const centre = BIAS_X + MIDDLE;
  g.text(centre, 120, "POINT", { font: "10x20", scale: 3, align: "center" });
  g.text(centre, 188, "load X; load Y and update", { font: "10x20", align: "center" });
  for (let along = 0; along <= SIDE; along += 128) {
    g.text(BIAS_X + along, BIAS_Y + SIDE + 16, `${along}`, { font: "7x14", align: "center" });
    g.text(BIAS_X - 16, BIAS_Y + along - 7, `${along}`, { font: "7x14", align: "right" });
  }
  g.text(centre, 852, "SETPOINT    function FF\nCLEARPOINT  function 00", {
    font: "10x20",
    align: "center",
  });
}

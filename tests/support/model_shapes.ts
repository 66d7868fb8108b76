// The shapes of docs/api.md, as questions about one pixel. Slow and plain on purpose.

/** Whether a shape has the pixel. */
export type Shape = (x: number, y: number) => boolean;
export type Dash = readonly [on: number, off: number] | undefined;
type Point = readonly number[];

export interface Box {
  left: number;
  top: number;
  /** Outside the box, like `bottom`. */
  right: number;
  bottom: number;
}

export function round(value: number): number {
  return Math.floor(value + 0.5);
}

export function boxOf(x: number, y: number, w: number, h: number): Box {
  return {
    left: round(Math.min(x, x + w)),
    top: round(Math.min(y, y + h)),
    right: round(Math.max(x, x + w)),
    bottom: round(Math.max(y, y + h)),
  };
}

export function filledBox({ left, top, right, bottom }: Box): Shape {
  return (x, y) => x >= left && x < right && y >= top && y < bottom;
}

function isOn(dash: Dash, pixelsBefore: number): boolean {
  return !dash || pixelsBefore % (dash[0] + dash[1]) < dash[0];
}

/** How many steps from `from` the line reaches the pixel, if it does. */
function stepAlong(from: Point, to: Point, pixel: Point): number | undefined {
  const long = Math.abs(to[0] - from[0]) >= Math.abs(to[1] - from[1]) ? 0 : 1;
  const short = 1 - long;
  const steps = Math.abs(to[long] - from[long]);
  const step = (pixel[long] - from[long]) * (to[long] < from[long] ? -1 : 1);
  if (step < 0 || step > steps) return undefined;
  if (steps === 0) return pixel[short] === from[short] ? 0 : undefined;

  // How far the ideal line passes beyond the pixel, in units of 1 / (2 × steps).
  const ideal = BigInt(to[short] - from[short]) * BigInt(step);
  const miss = 2n * (ideal - BigInt(pixel[short] - from[short]) * BigInt(steps));
  return miss > -BigInt(steps) && miss <= BigInt(steps) ? step : undefined;
}

export function polyline(points: readonly Point[], dash?: Dash): Shape {
  const corners = points.map((point) => point.map(round));
  if (corners.length === 1) corners.push(corners[0]);
  return (x, y) => {
    let pixelsBefore = 0;
    for (let i = 1; i < corners.length; i++) {
      const [from, to] = [corners[i - 1], corners[i]];
      const step = stepAlong(from, to, [x, y]);
      if (step !== undefined && isOn(dash, pixelsBefore + step)) return true;
      pixelsBefore += Math.max(Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1]));
    }
    return false;
  };
}

export function polygon(points: readonly Point[], dash?: Dash): Shape {
  return polyline([...points, ...points.slice(0, 1)], dash);
}

export function filledPolygon(points: readonly Point[]): Shape {
  const outline = polygon(points);
  const corners = points.map((point) => point.map((value) => BigInt(round(value))));
  return (x, y) => {
    const edgesToTheRight = corners.filter(([x0, y0], i) => {
      const [x1, y1] = corners[(i + 1) % corners.length];
      if (y0 > y === y1 > y) return false;
      const side = (x1 - x0) * (BigInt(y) - y0) - (BigInt(x) - x0) * (y1 - y0);
      return y1 > y0 ? side > 0n : side < 0n;
    });
    return edgesToTheRight.length % 2 === 1 || outline(x, y);
  };
}

export function boxOutline({ left, top, right, bottom }: Box, dash?: Dash): Shape {
  if (left === right || top === bottom) return () => false;
  return polygon(
    [[left, top], [right - 1, top], [right - 1, bottom - 1], [left, bottom - 1]],
    dash,
  );
}

export function filledEllipse(cx: number, cy: number, rx: number, ry: number): Shape {
  const [width, height] = [rx, ry].map((radius) => BigInt(2 * round(radius) + 1));
  return (x, y) => {
    const [dx, dy] = [BigInt(x - round(cx)), BigInt(y - round(cy))];
    return (2n * dx * height) ** 2n + (2n * dy * width) ** 2n <= (width * height) ** 2n;
  };
}

export function filledRoundBox(box: Box, radius: number): Shape {
  const inside = filledBox(box);
  const shortSide = Math.min(box.right - box.left, box.bottom - box.top);
  const r = Math.min(round(radius), Math.floor((shortSide - 1) / 2));
  return (x, y) => {
    const cx = Math.min(Math.max(x, box.left + r), box.right - 1 - r);
    const cy = Math.min(Math.max(y, box.top + r), box.bottom - 1 - r);
    return inside(x, y) && filledEllipse(cx, cy, r, r)(x, y);
  };
}

export function outlineOf(fill: Shape): Shape {
  return (x, y) =>
    fill(x, y) && !(fill(x - 1, y) && fill(x + 1, y) && fill(x, y - 1) && fill(x, y + 1));
}

export function arc(cx: number, cy: number, r: number, from: number, to: number): Shape {
  const TURN = 2 * Math.PI;
  // Well below the angle between two pixels, and well above the error in a multiple of π/4.
  const SLACK = 1e-13;
  const withinTurn = (angle: number): number => angle - Math.floor(angle / TURN) * TURN;
  const circle = outlineOf(filledEllipse(cx, cy, r, r));
  if (to - from >= TURN) return circle;
  const sweep = withinTurn(to - from);
  // The centre has no angle of its own, so it is part of every sweep.
  if (round(r) === 0 && sweep > 0) return circle;
  return (x, y) => {
    const angle = Math.atan2(y - round(cy), x - round(cx));
    return sweep > 0 && withinTurn(angle - from + SLACK) <= sweep + 2 * SLACK && circle(x, y);
  };
}

export function thickened(thin: Shape, lineWidth = 1): Shape {
  const before = Math.floor((lineWidth - 1) / 2);
  const answers = new Map<number, boolean>();
  const isThin: Shape = (x, y) => {
    const key = y * 0x10000 + x;
    if (!answers.has(key)) answers.set(key, thin(x, y));
    return answers.get(key)!;
  };
  return (x, y) => {
    for (let down = 0; down < lineWidth; down++) {
      for (let across = 0; across < lineWidth; across++) {
        if (isThin(x + before - across, y + before - down)) return true;
      }
    }
    return false;
  };
}

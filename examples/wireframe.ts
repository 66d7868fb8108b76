/**
 * Turning wireframe
 *
 * An icosahedron in perspective, with its far side hidden. Slanting lines are what frame buffers do
 * best and the GA144 does worst, so compare what a frame costs on each.
 */
import type { Graphics } from "rasterloom";

type Vector = readonly [x: number, y: number, z: number];

const GOLDEN = (1 + Math.sqrt(5)) / 2;
const EYE_DISTANCE = 7;
const FRAMES_A_TURN = 180;

// The corners of three golden rectangles, one in each plane.
const CORNERS: Vector[] = [-1, 1].flatMap((a) =>
  [-GOLDEN, GOLDEN].flatMap((b): Vector[] => [[0, a, b], [a, b, 0], [b, 0, a]])
);

const minus = (p: Vector, q: Vector): Vector => [p[0] - q[0], p[1] - q[1], p[2] - q[2]];
const dotProduct = (p: Vector, q: Vector): number => p[0] * q[0] + p[1] * q[1] + p[2] * q[2];
const adjacent = (i: number, j: number): boolean =>
  i < j && Math.hypot(...minus(CORNERS[i], CORNERS[j])) < 2.1;

const FACES: number[][] = CORNERS.flatMap((_, i) =>
  CORNERS.flatMap((_, j) =>
    CORNERS.flatMap((_, k) => adjacent(i, j) && adjacent(j, k) && adjacent(i, k) ? [[i, j, k]] : [])
  )
);

function turned([x, y, z]: Vector, spin: number): Vector {
  const tilt = 0.4, depth = z * Math.cos(spin) - x * Math.sin(spin);
  return [
    x * Math.cos(spin) + z * Math.sin(spin),
    y * Math.cos(tilt) - depth * Math.sin(tilt),
    y * Math.sin(tilt) + depth * Math.cos(tilt),
  ];
}

/** On a regular solid, a face looks the way that its centre lies. */
function facesTheEye([a, b, c]: Vector[]): boolean {
  const outwards: Vector = [a[0] + b[0] + c[0], a[1] + b[1] + c[1], a[2] + b[2] + c[2]];
  return dotProduct(outwards, minus([0, 0, EYE_DISTANCE], a)) > 0;
}

export default async function (g: Graphics): Promise<void> {
  const { pixelAspect, colors } = g.screen;
  const zoom = Math.min(g.width * pixelAspect, g.height) * 1.55;
  const pen = { color: colors > 2 ? "#6fc" : "white", lineWidth: Math.ceil(g.height / 512) };
  const project = ([x, y, z]: Vector) => [
    g.width / 2 + x * zoom / (EYE_DISTANCE - z) / pixelAspect,
    g.height / 2 - y * zoom / (EYE_DISTANCE - z),
  ];

  for (let frame = 0; frame < FRAMES_A_TURN; frame++) {
    const corners = CORNERS.map((corner) =>
      turned(corner, 0.3 + frame / FRAMES_A_TURN * 2 * Math.PI)
    );
    const edges = new Map<string, number[][]>();
    for (const [i, j, k] of FACES) {
      if (!facesTheEye([corners[i], corners[j], corners[k]])) continue;
      for (const [from, to] of [[i, j], [j, k], [i, k]]) {
        edges.set(`${from} ${to}`, [project(corners[from]), project(corners[to])]);
      }
    }
    g.clear();
    for (const [[x0, y0], [x1, y1]] of edges.values()) g.line(x0, y0, x1, y1, pen);
    await g.present();
  }
}

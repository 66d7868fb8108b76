import { example } from "./example.ts";

example("clear() fills the screen, in black unless told", (g) => {
  g.clear("white");
  g.clip(1, 0, 2, 1, () => g.clear());
}, [
  "#..#",
  "####",
]);

example("point() rounds halves up", (g) => {
  g.point(0.5, 0.49);
  g.point(-0.5, 1);
  g.point(-0.51, 0);
}, [
  ".#.",
  "#..",
]);

example("line() draws both ends and the nearest pixels", (g) => g.line(0, 0, 5, 2), [
  "##....",
  "..##..",
  "....##",
]);

example("line() gives a tie to the smaller coordinate, from either end", (g) => {
  g.line(0, 0, 2, 1);
  g.line(6, 1, 4, 0);
  g.line(9, 0, 8, 2);
}, [
  "##..##...#",
  "..#...#.#.",
  "........#.",
]);

example("polyline() draws a pixel for one point, and nothing for none", (g) => {
  g.polyline([]);
  g.polyline([[0, 0]]);
  g.polyline([[2, 0], [4, 0], [4, 2]]);
}, [
  "#.###",
  "....#",
  "....#",
]);

example("rect() ends at x + w - 1", (g) => g.rect(1, 1, 5, 3), [
  ".......",
  ".#####.",
  ".#...#.",
  ".#####.",
]);

example("fillRect() goes backwards with a negative size, and draws nothing with none", (g) => {
  g.fillRect(3, 2, -2, -2);
  g.fillRect(4, 0, 0, 3);
  g.rect(0, 2, 5, 0);
}, [
  ".##..",
  ".##..",
  ".....",
]);

example("rectangles round their edges, so neighbours abut", (g) => {
  for (let i = 0; i < 4; i++) g.fillRect(i * 1.4, i % 2, 1.4, 1);
}, [
  "#..#...",
  ".##.##.",
]);

example("fillCircle() reaches half a pixel past its radius", (g) => {
  g.fillCircle(2, 2, 2);
  g.fillCircle(6, 2, 0);
}, [
  ".###...",
  "#####..",
  "#####.#",
  "#####..",
  ".###...",
]);

example("circle() is the edge of the fill", (g) => g.circle(3, 3, 3), [
  "..###..",
  ".#...#.",
  "#.....#",
  "#.....#",
  "#.....#",
  ".#...#.",
  "..###..",
]);

example("fillEllipse() and ellipse() take a radius for each axis", (g) => {
  g.fillEllipse(3, 1, 3, 1);
  g.ellipse(11, 1, 3, 1);
}, [
  ".#####...#####.",
  "#######.#.....#",
  ".#####...#####.",
]);

example("polygon() closes itself", (g) => g.polygon([[0, 0], [4, 0], [0, 4]]), [
  "#####",
  "#..#.",
  "#.#..",
  "##...",
  "#....",
]);

example("fillPolygon() leaves out what it winds round twice", (g) => {
  const square = [[0, 0], [3, 0], [3, 3], [0, 3]];
  g.fillPolygon([...square, ...square]);
  g.fillPolygon([[5, 0], [8, 0], [5, 3]]);
}, [
  "####.####",
  "#..#.###.",
  "#..#.##..",
  "####.#...",
]);

example("roundRect() has quarters of a circle for corners", (g) => g.roundRect(0, 0, 9, 7, 3), [
  "..#####..",
  ".#.....#.",
  "#.......#",
  "#.......#",
  "#.......#",
  ".#.....#.",
  "..#####..",
]);

example("fillRoundRect() cuts its radius down to fit", (g) => g.fillRoundRect(0, 0, 8, 6, 100), [
  ".######.",
  "########",
  "########",
  "########",
  "########",
  ".######.",
]);

example(
  "arc() runs clockwise from the right, and includes both ends",
  (g) => g.arc(2, 2, 2, 0, Math.PI / 2),
  [
    ".....",
    ".....",
    "....#",
    "....#",
    "..##.",
  ],
);

example("arc() takes a backward sweep the long way round", (g) => g.arc(2, 2, 2, Math.PI / 2, 0), [
  ".###.",
  "#...#",
  "#...#",
  "#....",
  ".##..",
]);

example("arc() draws all of a full sweep, and none of an empty one", (g) => {
  g.arc(2, 2, 2, 1, 8);
  g.arc(8, 2, 2, 0, 0);
}, [
  ".###.......",
  "#...#......",
  "#...#......",
  "#...#......",
  ".###.......",
]);

example("floodFill() does not cross a diagonal", (g) => {
  g.line(3, 0, 0, 3);
  g.floodFill(0, 0);
}, [
  "####.",
  "###..",
  "##...",
  "#....",
]);

example("floodFill() ignores sprites", (g) => {
  const wall = g.sprite({ width: 1, height: 1, rgba: Uint8Array.of(255, 255, 255, 255) }, 1, 0);
  g.point(3, 0);
  g.floodFill(0, 0);
  wall.remove();
}, [
  "####.",
]);

example("floodFill() spreads past a clip without painting there", (g) => {
  g.line(2, 0, 2, 1);
  g.clip(0, 0, 5, 1, () => g.floodFill(0, 0));
}, [
  "#####",
  "..#..",
  ".....",
]);

example("clips nest", (g) => g.clip(1, 0, 4, 2, () => g.clip(3, 1, 9, 9, () => g.clear("white"))), [
  "......",
  "...##.",
  "......",
]);

example(
  "a clip removes pixels and moves none",
  (g) => g.clip(1, 0, 4, 3, () => g.line(0, 0, 5, 2)),
  [
    ".#....",
    "..##..",
    "....#.",
  ],
);

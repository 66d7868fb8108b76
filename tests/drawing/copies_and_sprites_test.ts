import assert from "node:assert/strict";
import { bitmap, open } from "../../mod.ts";
import { assertPicture, crop } from "../support/pictures.ts";
import { example, opaque, testOnEach } from "./example.ts";

example("rasterCopy() copies black as well as white", (g) => {
  g.image(0, 0, bitmap(["#.#.###"]));
  g.rasterCopy(0, 0, 3, 1, 4, 0);
}, [
  "#.#.#.#",
]);

example("rasterCopy() combines through its op and its pattern", (g) => {
  g.image(0, 0, bitmap(["####", "#..#"]));
  g.rasterCopy(0, 0, 4, 1, 0, 1, { op: "xor" });
  g.rasterCopy(0, 0, 4, 1, 0, 2, { pattern: ["#."] });
}, [
  "####",
  ".##.",
  "#.#.",
]);

example("source pixels off the screen copy nothing", (g) => {
  g.fillRect(2, 0, 4, 1);
  g.rasterCopy(-2, 0, 3, 1, 2, 0);
}, [
  "..##.#",
]);

example("a clip limits a copy's writes and erasing, but not its reads", (g) => {
  g.fillRect(0, 0, 3, 1);
  g.clip(2, 0, 4, 1, () => g.rasterCopy(0, 0, 3, 1, 4, 0, { erase: true }));
}, [
  "##..##.",
]);

example("a sprite floats over later drawing, with its gaps open", (g) => {
  g.sprite(opaque([".#"]), 0, 0);
  g.sprite(bitmap(["#.#"]), 3, 0);
  g.fillRect(0, 0, 3, 1);
}, [
  ".###.#",
]);

example("a sprite leaves the picture unharmed as it moves", async (g) => {
  g.image(0, 0, bitmap(["#.#"]));
  const sprite = g.sprite(opaque([".#."]), 0, 0);
  await g.present();
  sprite.moveTo(4, 0);
}, [
  "#.#..#.",
]);

example("sprites stack by creation, however they move", async (g) => {
  const lower = g.sprite(opaque(["###"]), 9, 9);
  g.sprite(opaque(["."]), 1, 0);
  await g.present();
  lower.moveTo(0, 0);
}, [
  "#.#",
]);

example("a sprite ignores clips and survives clear()", async (g) => {
  g.clip(0, 0, 1, 1, () => g.sprite(bitmap(["##"]), 1, 0));
  await g.present();
  g.clear();
}, [
  ".##.",
]);

example("rasterCopy() does not see sprites", async (g) => {
  g.point(0, 0);
  g.sprite(opaque([".#"]), 0, 0);
  await g.present();
  g.rasterCopy(0, 0, 2, 1, 3, 0);
}, [
  ".#.#.",
]);

testOnEach("a sprite changes its image, and goes without a trace", async (backend) => {
  const g = await open(backend);
  const shown = async () => {
    await g.present();
    return crop(g.frame(), 0, 0, 5, 1);
  };
  g.point(4, 0);
  const sprite = g.sprite(opaque(["###.."]), 0, 0);
  assertPicture(await shown(), ["###.."]);
  sprite.setImage(bitmap([".#"]));
  assertPicture(await shown(), [".#..#"]);
  sprite.remove();
  assertPicture(await shown(), ["....#"]);
  sprite.remove();
  assert.throws(() => sprite.moveTo(1, 1), /moveTo/);
});

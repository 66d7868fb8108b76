/**
 * Pong
 *
 * Move the left bat with the up and down arrows, W and S, or the pointer; until you do, it plays
 * itself. The bats and ball are sprites, so the court is drawn only once.
 */
import { bitmap, type Graphics, type Image } from "rasterloom";

// The game is played on a court one unit wide and one high.
const BAT_HEIGHT = 0.2;
const BAT_X = [0.05, 0.95];
const BAT_SPEED = 0.022;
const SERVE_SPEED = 0.011;

function block(width: number, height: number): Image {
  return bitmap(Array(height).fill("#".repeat(width)));
}

function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

export default async function (g: Graphics): Promise<void> {
  const { dot, cell, colors, pixelAspect } = g.screen;
  // A cell's three rows of mosaic blocks are not all one height.
  const hasMosaics = cell !== undefined && dot[0] > 1 && dot[0] < cell[0];
  const stepX = dot[0], stepY = hasMosaics ? cell[1] / 3 : dot[1];
  const snap = (value: number, step: number) => Math.round(Math.round(value / step) * step);
  const unitX = Math.max(stepX, snap(g.width / 64, stepX));
  const unitY = Math.max(stepY, snap(unitX * pixelAspect, stepY));
  const fit = Math.round(Math.min(g.height / 8 / g.font.height, g.width / 12 / g.font.width));
  const scale = hasMosaics ? 4 : dot[0] > 1 ? 1 : fit;
  const top = (hasMosaics ? scale : scale + 1) * g.font.height + unitY;
  const bottom = snap(g.height - 2 * unitY, stepY);
  const courtY = (y: number) => top + y * (bottom - top);
  const batHeight = snap(BAT_HEIGHT * (bottom - top), stepY);
  const lines = { color: colors > 2 ? "#278" : "white" };

  g.fillRect(0, top - unitY, g.width, unitY, lines);
  g.fillRect(0, bottom, g.width, unitY, lines);
  const dashes = Math.floor((bottom - top) / (4 * unitY)), netWidth = snap(unitX / 2 - 1, 4);
  for (let dash = 0; dash < dashes; dash++) {
    const y = snap(courtY((dash + 0.5) / dashes) - unitY, stepY);
    g.fillRect(snap((g.width - netWidth) / 2, stepX), y, Math.max(2, netWidth), 2 * unitY, lines);
  }

  const scores = [0, 0];
  const showScores = () =>
    scores.forEach((score, side) => {
      const x = snap(g.width * (0.35 + 0.3 * side) - scale * g.font.width, g.font.width);
      const y = dot[0] > 1 ? 0 : g.font.height / 2;
      const style = { scale, background: "black", color: colors > 2 ? "#fc6" : "white" };
      g.text(x, y, String(score % 100).padStart(2, "0"), style);
    });
  showScores();

  const bats = [0.5, 0.5], ball = { x: 0.3, y: 0.3, dx: SERVE_SPEED, dy: 0.009 };
  const batSprites = BAT_X.map(() => g.sprite(block(unitX, batHeight), 0, 0));
  const ballSprite = g.sprite(block(unitX, unitY), 0, 0);
  let played = false;

  while (true) {
    const { keys, pointer } = g.input;
    const held = (...codes: string[]) => Number(codes.some((code) => keys.has(code)));
    const push = held("ArrowDown", "KeyS") - held("ArrowUp", "KeyW");
    played ||= push !== 0 || pointer?.down === true;
    const byPlayer = pointer?.down ? (pointer.y - top) / (bottom - top) : bats[0] + push;
    [played ? byPlayer : ball.y, ball.dx > 0 ? ball.y : 0.5].forEach((goal, side) => {
      const speed = side === 0 ? BAT_SPEED : 0.6 * BAT_SPEED;
      const y = bats[side] + clamp(goal - bats[side], -speed, speed);
      bats[side] = clamp(y, BAT_HEIGHT / 2, 1 - BAT_HEIGHT / 2);
    });

    const side = ball.dx > 0 ? 1 : 0, ahead = BAT_X[side] - ball.x;
    const offCentre = (ball.y - bats[side]) / (BAT_HEIGHT / 2);
    if (
      Math.abs(ahead - Math.sign(ball.dx) * 0.02) <= Math.abs(ball.dx) && Math.abs(offCentre) < 1.2
    ) {
      ball.dx = clamp(-1.06 * ball.dx, -0.03, 0.03);
      ball.dy = clamp(ball.dy + 0.012 * offCentre, -0.025, 0.025);
    }
    if (Math.abs(ball.y + ball.dy - 0.5) > 0.48) ball.dy *= -1;
    ball.x += ball.dx;
    ball.y += ball.dy;
    if (Math.abs(ball.x - 0.5) > 0.52) {
      scores[1 - side]++;
      showScores();
      Object.assign(ball, { x: 0.5, dx: Math.sign(ball.dx) * SERVE_SPEED, dy: ball.dy / 2 });
    }

    const screenX = (x: number) => snap(x * g.width - unitX / 2, stepX);
    batSprites.forEach((sprite, side) => {
      sprite.moveTo(screenX(BAT_X[side]), snap(courtY(bats[side]) - batHeight / 2, stepY));
    });
    ballSprite.moveTo(screenX(ball.x), snap(courtY(ball.y) - unitY / 2, stepY));
    await g.present();
  }
}

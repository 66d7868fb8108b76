import type { Display } from "../backend/backend.ts";
import { SHARED } from "../backend/ops.ts";
import type { SceneSprite } from "../backend/scene.ts";
import type { Command } from "../commands/command.ts";
import { readsDestination } from "../commands/ink.ts";
import { grow, intersect, isEmpty, type Rect, rectAt } from "../geometry/rect.ts";
import { counter, coverage } from "./area_sums.ts";
import type { Compiled } from "./op_stream.ts";
import { findOwners } from "./owners.ts";
import type { CallReport } from "./report.ts";
import { bitAt, keepBits, type Survey } from "./survey.ts";

/** What the verdicts on one frame rest on. */
export interface Evidence extends Pick<Display, "width" | "height" | "screen"> {
  readonly commands: readonly Command[];
  readonly sprites: readonly SceneSprite[];
  readonly compiled: Omit<Compiled, "kept">;
  readonly now: Survey;
  readonly before: Survey;
  /** Where the sprites stood in the frame before. */
  readonly spritesBefore: readonly Rect[];
  /** True if no earlier frame had a wrong pixel. */
  readonly flawlessSoFar: boolean;
  /** True if the compiler has given a reason for any call so far. */
  readonly everExplained: boolean;
}

type Verdict = Pick<CallReport, "fidelity" | "reason">;

const EXACT: Verdict = { fidelity: "exact" };

/**
 * Judges each call by the pixels. Compilers supply only the reasons, so none can pass a wrong pixel
 * as exact: a wrong call that has no reason is reported as unexplained.
 */
export function judgeCalls(evidence: Evidence): CallReport[] {
  const { commands, compiled, now } = evidence;
  const verdicts = now.wrongPixels === 0 ? [] : judgeFlawedFrame(evidence);
  return commands.map(({ name }, call) => {
    return { name, ops: compiled.opsByCall[call], ...verdicts[call] ?? EXACT };
  });
}

function judgeFlawedFrame(evidence: Evidence): Verdict[] {
  const { width, height, commands, compiled: { reasons, dropped }, now, before } = evidence;
  const owners = findOwners(width, height, commands, evidence.sprites);
  const wrong = new Uint8Array(commands.length);
  const spoilt = keepBits(now.wrong, (at) => {
    if (owners[at] !== SHARED) wrong[owners[at]] = 1;
    return owners[at] === SHARED && !bitAt(before.wrong, at);
  });
  // A wrong pixel that its owner cannot account for was disturbed by a neighbour.
  const strays = counter(
    width,
    height,
    () =>
      keepBits(
        now.wrong,
        (at) =>
          owners[at] === SHARED ? !bitAt(before.wrong, at) : reasons[owners[at]] === undefined,
      ),
  );
  const unseen = findUnseen(evidence, owners, wrong);

  const verdicts = commands.map((command, call): Verdict => {
    if (isEmpty(command)) return EXACT;
    const reason = reasons[call];
    if (wrong[call] === 0) {
      const suspect = reason !== undefined && !dropped.has(call);
      const disturbed = suspect && strays(around(command, evidence)) > 0;
      return disturbed ? { fidelity: "approximated", reason } : EXACT;
    }
    const fidelity = dropped.has(call) || unseen[call] ? "dropped" : "approximated";
    return { fidelity, reason: reason ?? inheritedReason(command, evidence) };
  });
  for (const call of findCulprits(evidence, spoilt, verdicts)) {
    const reason = reasons[call] ?? disturbanceReason(commands[call], evidence);
    verdicts[call] = { fidelity: "approximated", reason };
  }
  return verdicts;
}

/** As far from a rectangle as the board's grid can carry its marks. */
function around(rect: Rect, { width, height, screen }: Evidence): Rect {
  const [reachX, reachY] = screen.cell ?? screen.dot;
  return intersect(grow(rect, reachX, reachY), rectAt(0, 0, width, height));
}

/** Marks with 1 each wrong call that is lost in black, or in the right colour around it. */
function findUnseen(evidence: Evidence, owners: Int32Array, wrong: Uint8Array): Uint8Array {
  const { width, height, commands, now } = evidence;
  const edges = counter(width, height, () => now.edges);
  const rights = counter(width, height, () => now.wrong.map((word) => ~word));
  // An edge lies before its pixel, so those of the first row and column are out of reach.
  const isFlat = ({ x0, y0, x1, y1 }: Rect) => edges({ x0: x0 + 1, y0: y0 + 1, x1, y1 }) === 0;
  // Later calls may hide a fill's rim, so its whole box counts. An outline's box holds other things.
  const flat = wrong.map((isWrong, call) => {
    const command = commands[call];
    return isWrong && (!command.filled || isFlat(around(command, evidence))) ? 1 : 0;
  });
  const lost = new Uint8Array(commands.length), area = new Uint32Array(commands.length);
  const black = new Uint8Array(commands.length);
  const weigh = (call: number, at: number) => {
    const near = around(rectAt(at % width, Math.floor(at / width), 1, 1), evidence);
    const putRight = bitAt(now.changed, at) > bitAt(now.wrong, at);
    if (putRight || !isFlat(near)) flat[call] = 0;
    else if (bitAt(now.lit, at) === 0) black[call] = 1;
    else if (lost[call] === 0 && rights(near) > 0) lost[call] = 1;
    area[call]++;
  };
  for (let at = 0; at < owners.length; at++) {
    if (owners[at] !== SHARED && flat[owners[at]]) weigh(owners[at], at);
  }
  // A call that colours most of the screen is the ground, and shows without an edge.
  const isGround = (call: number) => 2 * area[call] > owners.length;
  return flat.map((unmarked, call) => unmarked & (black[call] | (isGround(call) ? 0 : lost[call])));
}

/** The calls that seem exact, yet must answer for the older pixels that are `spoilt` in this frame. */
function findCulprits(evidence: Evidence, spoilt: Int32Array, verdicts: Verdict[]): number[] {
  if (!spoilt.some(Boolean) || !verdicts.includes(EXACT)) return [];
  const { width, height, commands, compiled: { reasons } } = evidence;
  const seemExact = [...verdicts.keys()].filter((call) => verdicts[call] === EXACT);

  // What a sprite uncovers was wrong already, and an inexact call answers for what is near it.
  const excused = coverage(width, height, [
    ...evidence.spritesBefore,
    ...commands.filter((_, call) => verdicts[call] !== EXACT).map((rect) => around(rect, evidence)),
  ]);
  const unexcused = keepBits(spoilt, (at) => excused[at] === 0);
  const painting = seemExact.filter((call) => !isEmpty(commands[call]));
  if (unexcused.some(Boolean)) {
    const within = counter(width, height, () => unexcused);
    const near = painting.filter((call) => within(around(commands[call], evidence)) > 0);
    if (near.length > 0) return near;
  } else if (!evidence.flawlessSoFar) return [];
  if (seemExact.length < commands.length) return [];

  const explained = seemExact.filter((call) => reasons[call] !== undefined);
  const sprites = seemExact.filter((call) => commands[call].kind === "sprite");
  return [explained, sprites, painting].find((calls) => calls.length > 0) ?? seemExact;
}

function disturbanceReason(command: Command, evidence: Evidence): string {
  return evidence.everExplained && command.kind !== "sprite"
    ? "making room for it spoils other pixels"
    : inheritedReason(command, evidence);
}

function inheritedReason(command: Command, { everExplained }: Evidence): string {
  if (!everExplained) {
    return "unexplained: the board shows wrong pixels, and its compiler gave no reason";
  }
  if (command.kind === "sprite") return "it covers or uncovers approximated pixels";
  return command.kind === "copy" || readsDestination(command.ink.table)
    ? "it copies or combines approximated pixels"
    : "a neighbouring approximation spills onto it";
}

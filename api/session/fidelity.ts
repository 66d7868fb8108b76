import type { Display } from "../backend/backend.ts";
import { SHARED } from "../backend/ops.ts";
import type { SceneSprite } from "../backend/scene.ts";
import { BLACK } from "../color.ts";
import type { Command } from "../commands/command.ts";
import { readsDestination } from "../commands/ink.ts";
import { grow, intersect, isEmpty, type Rect, rectAt } from "../geometry/rect.ts";
import type { Compiled } from "./op_stream.ts";
import { findOwners } from "./owners.ts";
import type { CallReport } from "./report.ts";
import { bitAt, type Survey } from "./survey.ts";

/** What the verdicts on one frame rest on. */
export interface Evidence extends Pick<Display, "width" | "height" | "screen"> {
  readonly commands: readonly Command[];
  readonly sprites: readonly SceneSprite[];
  readonly compiled: Omit<Compiled, "kept">;
  readonly now: Survey;
  readonly before: Survey;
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
  const { width, height, screen, commands, compiled: { reasons, dropped }, now, before } = evidence;
  const owners = findOwners(width, height, commands, evidence.sprites);
  const right = new Uint32Array(commands.length), wrong = new Uint32Array(commands.length);
  for (let at = 0; at < owners.length; at++) {
    if (owners[at] !== SHARED) (bitAt(now.wrong, at) ? wrong : right)[owners[at]]++;
  }
  // A wrong pixel that its owner cannot account for was disturbed by a neighbour.
  const strays = counter(width, height, (at) => {
    if (!bitAt(now.wrong, at)) return 0;
    if (owners[at] === SHARED) return 1 - bitAt(before.wrong, at);
    return reasons[owners[at]] === undefined ? 1 : 0;
  });
  const edges = counter(width, height, (at) => bitAt(now.edges, at));
  const flaws = counter(width, height, (at) => bitAt(now.wrong, at));
  const [reachX, reachY] = screen.cell ?? screen.dot, board = rectAt(0, 0, width, height);

  /** One flat colour around the call, which is the colour of its surroundings or black. */
  const leftNoMark = (around: Rect): boolean => {
    const area = (around.x1 - around.x0) * (around.y1 - around.y0);
    if (edges({ ...around, x0: around.x0 + 1, y0: around.y0 + 1 }) > 0) return false;
    return flaws(around) < area || now.firstPixel === BLACK;
  };

  const verdicts = commands.map((command, call): Verdict => {
    if (isEmpty(command)) return EXACT;
    const around = intersect(grow(command, reachX, reachY), board), reason = reasons[call];
    if (wrong[call] === 0) {
      const disturbed = reason !== undefined && !dropped.has(call) && strays(around) > 0;
      return disturbed ? { fidelity: "approximated", reason } : EXACT;
    }
    const unseen = dropped.has(call) || (right[call] === 0 && leftNoMark(around));
    const fidelity = unseen ? "dropped" : "approximated";
    return { fidelity, reason: reason ?? inheritedReason(command, evidence) };
  });
  if (!evidence.flawlessSoFar || verdicts.some((verdict) => verdict !== EXACT)) return verdicts;
  // The first wrong pixels lie away from every call, and some call must answer for them.
  const suspected = reasons.some((reason) => reason !== undefined);
  return commands.map((command, call) => {
    if (suspected && reasons[call] === undefined) return EXACT;
    return {
      fidelity: "approximated",
      reason: reasons[call] ?? inheritedReason(command, evidence),
    };
  });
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

/** Sums a value over any rectangle in constant time, from a table made at the first call. */
function counter(
  width: number,
  height: number,
  valueAt: (index: number) => number,
): (rect: Rect) => number {
  const stride = width + 1;
  let table: Int32Array | undefined;
  const build = (): Int32Array => {
    const sums = new Int32Array(stride * (height + 1));
    for (let y = 0; y < height; y++) {
      for (let x = 0, row = 0; x < width; x++) {
        row += valueAt(y * width + x);
        sums[(y + 1) * stride + x + 1] = sums[y * stride + x + 1] + row;
      }
    }
    return sums;
  };
  return ({ x0, y0, x1, y1 }) => {
    const sums = table ??= build();
    return sums[y1 * stride + x1] - sums[y0 * stride + x1] - sums[y1 * stride + x0] +
      sums[y0 * stride + x0];
  };
}

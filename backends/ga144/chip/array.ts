/**
 * The array: 8 rows of 18 nodes, numbered 100 × row + column from the bottom left. Nodes are
 * mirrored, so a link has the same name, and the same bit here, at both ends.
 */
import { show } from "../../../api/support/wording.ts";

export const ROWS = 8;
export const COLUMNS = 18;
export const RAM_WORDS = 64;

export const RIGHT = 8, DOWN = 4, LEFT = 2, UP = 1;
/** In the order that settles a tie. */
export const LINKS: readonly number[] = [RIGHT, DOWN, LEFT, UP];

export const IO_REGISTER = 0x15d;
/** The ROM word in every node that jumps to its idle address. */
export const WARM = 0x0a9;

export const SERIAL_NODE = 708;
/** Where node 708's ROM reads another boot frame. */
export const NEXT_SERIAL_FRAME = 0x0ae;

export const NODE_IDS: readonly number[] = Array.from(
  { length: ROWS * COLUMNS },
  (_, index) => Math.floor(index / COLUMNS) * 100 + index % COLUMNS,
);

export type Direction = "north" | "east" | "south" | "west";

export const STEPS: Readonly<Record<Direction, number>> = {
  north: 100,
  east: 1,
  south: -100,
  west: -1,
};

export function isNode(id: number): boolean {
  return Number.isInteger(id) && id >= 0 && id < 100 * ROWS && id % 100 < COLUMNS;
}

export function checkNode(what: string, id: number): number {
  if (isNode(id)) return id;
  throw new RangeError(
    `${what}: there is no node ${show(id)}; a node is 100 × row (0–7) + column (0–17)`,
  );
}

/** Three digits, as the manuals write it. */
export function nodeName(id: number): string {
  return String(id).padStart(3, "0");
}

export function linkFacing(id: number, direction: Direction): number {
  const evenColumn = id % 2 === 0, evenRow = Math.floor(id / 100) % 2 === 0;
  if (direction === "east" || direction === "west") {
    return evenColumn === (direction === "east") ? RIGHT : LEFT;
  }
  return evenRow === (direction === "north") ? DOWN : UP;
}

export const DIRECTIONS = Object.keys(STEPS) as readonly Direction[];

export function neighbourOn(id: number, link: number): number | undefined {
  const other = id + STEPS[DIRECTIONS.find((direction) => linkFacing(id, direction) === link)!];
  return isNode(other) ? other : undefined;
}

export function directionTo(id: number, neighbour: number): Direction {
  const direction = DIRECTIONS.find((direction) => id + STEPS[direction] === neighbour);
  if (direction !== undefined) return direction;
  throw new RangeError(`nodes ${nodeName(id)} and ${nodeName(neighbour)} are not neighbours`);
}

/** The port address that selects a set of links. */
export function portAddress(links: number): number {
  return 0x105 | (links ^ 0b0101) << 4;
}

export function portTo(id: number, neighbour: number): number {
  return portAddress(linkFacing(id, directionTo(id, neighbour)));
}

/** For each 9-bit address, the links that it selects: none unless it is a port. */
export const LINKS_AT: Uint8Array = new Uint8Array(0x200);
for (let links = 1; links < 16; links++) LINKS_AT[portAddress(links)] = links;

/** Where a node sleeps after reset, ready to execute what any neighbour writes. */
export function idleAddress(id: number): number {
  const links = LINKS.filter((link) => neighbourOn(id, link) !== undefined);
  return portAddress(links.reduce((all, link) => all | link));
}

import { directionTo, nodeName } from "../chip/array.ts";

/** A node on a path, with the ports by which words come and go, as the assembler names them. */
export interface Link {
  readonly id: number;
  readonly input: string;
  readonly output: string;
}

/** The port, or the multiport, from a node to some neighbours. */
export function toward(id: number, ...neighbours: number[]): string {
  return neighbours.map((neighbour) => directionTo(id, neighbour)).join("+");
}

export function linkBetween(from: number, id: number, to: number): Link {
  return { id, input: toward(id, from), output: toward(id, to) };
}

/** The nodes of a path, but for its two ends. */
export function linksAlong(path: readonly number[]): Link[] {
  return path.slice(1, -1).map((id, index) => linkBetween(path[index], id, path[index + 2]));
}

/** A template tag that keeps the backslashes of comments. */
export const forth = String.raw;

export function heading(id: number): string {
  return `node ${nodeName(id)}`;
}

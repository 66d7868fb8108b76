/**
 * What one node is booted with.
 * @example
 * ```ts
 * import { assemble, type NodeProgram } from "rasterloom/ga144";
 *
 * const [program]: NodeProgram[] = assemble("node 717  io /b  : main 0x41AF !b warm ;");
 * program.b; // 0x15D
 * ```
 */
export interface NodeProgram {
  readonly node: number;
  /** Up to 64 words, from address 0. */
  readonly ram: readonly number[];
  /** Where it starts. */
  readonly p: number;
  readonly a?: number;
  readonly b?: number;
  readonly io?: number;
  /** Pushed on the data stack in order, so that the last is T. */
  readonly stack?: readonly number[];
  /** Likewise for the return stack. */
  readonly returnStack?: readonly number[];
}

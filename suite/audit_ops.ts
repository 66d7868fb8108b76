import type { Backend, OpKind, Ops } from "../mod.ts";
import { demand } from "./frames.ts";

/** The same backend, but an op that does not fit its kind fails as it reaches the board. */
export function auditingOps(backend: Backend): Backend {
  const open: Backend["open"] = async (options, size) => {
    const display = await backend.open(options, size), { board } = display;
    const run = (ops: Ops): number => {
      auditOps(ops, backend.opKinds ?? []);
      return board.run(ops);
    };
    const { width, height, screen, font, compiler } = display;
    const scanOut = board.scanOut.bind(board), annotate = display.annotate?.bind(display);
    return { width, height, screen, font, compiler, annotate, board: { run, scanOut } };
  };
  return { name: backend.name, options: backend.options, opKinds: backend.opKinds, open };
}

function auditOps({ length, kinds, addresses, data }: Ops, opKinds: readonly OpKind[]): void {
  for (let at = 0; at < length; at++) {
    const kind = opKinds[kinds[at]];
    demand(kind !== undefined, `op kind ${kinds[at]} is not in opKinds`);
    auditField(kind, "address", addresses[at]);
    auditField(kind, "data", data[at]);
  }
}

function auditField(kind: OpKind, field: "address" | "data", value: number): void {
  const bits = (field === "data" ? kind.dataBits : kind.addressBits) ?? 0;
  if (value < 2 ** bits) return;
  throw new Error(
    `a "${kind.name}" op has ${field} 0x${value.toString(16)}, but its ${field}Bits is ${bits}`,
  );
}

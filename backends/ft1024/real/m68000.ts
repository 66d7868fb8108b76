// Just enough of a 68000 assembler for the player and the loader. Operands go source first, as in
// Motorola's syntax. It has no `clr`, which reads before it writes and so would be two bus cycles.

/** An effective address: its six bits of mode and register, and any words that follow the opcode. */
export interface Operand {
  readonly mode: number;
  readonly register: number;
  readonly extension?: readonly number[];
}

export type Size = "b" | "w" | "l";

/** A label, or an instruction's words. `{ to }` is the distance from that word to a label. */
export type Line = string | readonly (number | { readonly to: string })[];

const DATA_REGISTER = 0, ADDRESS_REGISTER = 1;
const registers = (mode: number): Operand[] =>
  Array.from({ length: 8 }, (_, register) => ({ mode, register }));

export const D: readonly Operand[] = registers(DATA_REGISTER);
export const A: readonly Operand[] = registers(ADDRESS_REGISTER);

/** `(An)` */
export const at = ({ register }: Operand): Operand => ({ mode: 2, register });
/** `(An)+` */
export const next = ({ register }: Operand): Operand => ({ mode: 3, register });
/** `d(An)` */
export const past = ({ register }: Operand, bytes: number): Operand => (
  { mode: 5, register, extension: [bytes & 0xffff] }
);
/** `0(An,Dn.l)` */
export const indexed = ({ register }: Operand, index: Operand): Operand => (
  { mode: 6, register, extension: [index.register << 12 | 1 << 11] }
);
/** `#value`, for a byte or word operation. */
export const word = (value: number): Operand => ({ mode: 7, register: 4, extension: [value] });
/** `#value`, for a long operation. */
export const long = (value: number): Operand => (
  { mode: 7, register: 4, extension: [value >>> 16, value & 0xffff] }
);

const SIZE = { b: 0 << 6, w: 1 << 6, l: 2 << 6 };
const MOVE_SIZE = { b: 1 << 12, w: 3 << 12, l: 2 << 12 };

function encode(opcode: number, operand: Operand, ...immediate: number[]): number[] {
  return [opcode | operand.mode << 3 | operand.register, ...immediate, ...operand.extension ?? []];
}

export function move(size: Size, from: Operand, to: Operand): Line {
  const opcode = MOVE_SIZE[size] | to.register << 9 | to.mode << 6;
  return [...encode(opcode, from), ...to.extension ?? []];
}

export const moveq = (value: number, to: Operand): Line => [
  0x7000 | to.register << 9 | value & 0xff,
];
export const lea = (from: Operand, to: Operand): Line => encode(0x41c0 | to.register << 9, from);
/** `lea label(pc),An`, which lets a program run at any address. */
export const leaLabel = (label: string, to: Operand): Line => [
  0x41fa | to.register << 9,
  { to: label },
];

/** With an address register as the destination these are `adda` and `cmpa`. */
const arithmetic = (opcode: number) => (size: Size, from: Operand, to: Operand): Line => {
  const mode = to.mode === ADDRESS_REGISTER ? (size === "l" ? 7 : 3) << 6 : SIZE[size];
  return encode(opcode | to.register << 9 | mode, from);
};
export const add = arithmetic(0xd000);
export const and = arithmetic(0xc000);
export const cmp = arithmetic(0xb000);

export const eor = (size: Size, from: Operand, to: Operand): Line =>
  encode(0xb100 | from.register << 9 | SIZE[size], to);
export const eoriWord = (value: number, to: Operand): Line => encode(0x0a00 | SIZE.w, to, value);
export const btst = (bit: number, operand: Operand): Line => encode(0x0800, operand, bit);

const single = (opcode: number) => (size: Size, operand: Operand): Line =>
  encode(opcode | SIZE[size], operand);
export const neg = single(0x4400);
export const not = single(0x4600);
export const tst = single(0x4a00);

/** These hold a count of 1 to 8 in the opcode, and here act only on data registers. */
const quick = (opcode: number) => (size: Size, count: number, to: Operand): Line => [
  opcode | (count & 7) << 9 | SIZE[size] | to.register,
];
export const addq = quick(0x5000);
export const subq = quick(0x5100);
export const lsl = quick(0xe108);
export const rol = quick(0xe118);

const branch = (opcode: number) => (label: string): Line => [opcode, { to: label }];
export const bra = branch(0x6000);
export const bsr = branch(0x6100);
export const bcc = branch(0x6400);
export const bne = branch(0x6600);
export const beq = branch(0x6700);
/** Takes 1 from the register's low word, and branches unless that makes it −1. */
export const dbra = (counter: Operand, label: string): Line =>
  branch(0x51c8 | counter.register)(label);
export const rts: Line = [0x4e75];

/** The program's words, with its labels resolved. */
export function assemble(lines: readonly Line[]): number[] {
  const labels = new Map<string, number>(), words: Exclude<Line, string>[number][] = [];
  for (const line of lines) {
    if (typeof line !== "string") words.push(...line);
    else if (labels.has(line)) throw new Error(`68000: the label ${line} is defined twice`);
    else labels.set(line, words.length);
  }
  return words.map((word, index) => {
    if (typeof word === "number") return word;
    const target = labels.get(word.to);
    if (target === undefined) throw new Error(`68000: there is no label ${word.to}`);
    return 2 * (target - index) & 0xffff;
  });
}

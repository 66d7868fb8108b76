/**
 * Writes a translation in the language of `language.ts`: a case for each word, and for each place
 * where the node may sleep. Anything unusual hands the node back to the interpreter, mid-word.
 */
import { IO_REGISTER, RAM_WORDS } from "../chip/array.ts";
import { ROM_START } from "../chip/bus.ts";
import { FETCHING, INTERPRETED, READING, WRITING } from "../chip/node.ts";
import { lastBusSlot, type Timing } from "../chip/timing.ts";
import * as F18 from "../chip/word.ts";
import { IO_SPACE, SIGN_BIT, WORD_MASK } from "../chip/word.ts";
import { meet } from "./kernel.ts";

/** The cases that every translation has: the interpreter's turn, and a jump to whatever P holds. */
const UNTRANSLATED = 0, GO_TO_P = 1, FETCHED_FROM_PORT = 2;
const FIRST_FREE_LABEL = 3;

const SINK = "sp = sp + 1 & 7; node.dataRing[sp] = S; S = T;";
const RISE = "S = node.dataRing[sp]; sp = sp - 1 & 7;";
const DROP = `T = S; ${RISE}`;
const SINK_R = "rp = rp + 1 & 7; node.returnRing[rp] = R;";
const DROP_R = "R = node.returnRing[rp]; rp = rp - 1 & 7;";
const HAND_BACK = `node.mode = ${INTERPRETED}; leave;`;
const REGISTERS = ["T", "S", "R", "A", "B", "sp", "rp", "time"];

/** Opcodes 10–1F. Translated code never has P9 set, so there is no carry. */
const COMPUTATIONS: Readonly<Record<number, string>> = {
  [F18.MULTIPLY_STEP]: `v = T << 14 >> 14; if (A & 1) v += S << 14 >> 14;
    A = A >> 1 | (v & 1) << 17; T = v >> 1 & ${WORD_MASK};`,
  [F18.TWO_STAR]: `T = T << 1 & ${WORD_MASK};`,
  [F18.TWO_SLASH]: `T = T >> 1 | T & ${SIGN_BIT};`,
  [F18.INVERT]: `T = T ^ ${WORD_MASK};`,
  [F18.PLUS]: `T = T + S & ${WORD_MASK}; ${RISE}`,
  [F18.AND]: `T = T & S; ${RISE}`,
  [F18.XOR]: `T = T ^ S; ${RISE}`,
  [F18.DROP]: DROP,
  [F18.DUP]: SINK,
  [F18.POP]: `${SINK} T = R; ${DROP_R}`,
  [F18.OVER]: `v = S; ${SINK} T = v;`,
  [F18.A_FETCH]: `${SINK} T = A;`,
  [F18.NOP]: "",
  [F18.PUSH]: `${SINK_R} R = T; ${DROP}`,
  [F18.B_STORE]: `B = T & 511; ${DROP}`,
  [F18.A_STORE]: `A = T; ${DROP}`,
};

/** Its function `run` returns what the node then sleeps for. */
export class Emitter {
  /** For each address below the ROM, its case; 0 if it has none. */
  readonly labels: Int32Array = new Int32Array(ROM_START);
  readonly #code: ReadonlyMap<number, number>;
  readonly #timing: Timing;
  readonly #lines: string[] = [];
  #nextLabel = FIRST_FREE_LABEL;
  /** Time that has passed but is not yet added to the clock. */
  #owed = 0;

  /** `code` holds the words by rising address. */
  constructor(code: ReadonlyMap<number, number>, timing: Timing) {
    this.#code = code;
    this.#timing = timing;
    for (const address of code.keys()) this.labels[address] = this.#nextLabel++;
  }

  source(): string {
    const addresses = [...this.#code.keys()];
    addresses.forEach((address, index) => this.#word(address, addresses[index + 1]));
    this.#goToP();
    return `import writeIo(node, time, value);
      function run(node) {
        ${REGISTERS.map((name) => `${name} = node.${name};`).join(" ")}
        labels (node.label) {
          ${this.#lines.join("\n")}
          case ${UNTRANSLATED}: node.slot = ${FETCHING}; ${HAND_BACK}
        }
        ${REGISTERS.map((name) => `node.${name} = ${name};`).join(" ")}
        return wait;
      }`;
  }

  #emit(line: string): void {
    this.#lines.push(line);
  }

  #payTime(): void {
    if (this.#owed !== 0) this.#emit(`time += ${this.#owed};`);
    this.#owed = 0;
  }

  /** Every loop has a step back, and there the time limit is checked. */
  #loopTo(label: number | string): string {
    return `if (time > chip.until) { node.label = ${label}; leave; } goto ${label};`;
  }

  #goToAddress(target: number, from: number): string {
    const label = this.labels[target];
    if (!label) return `node.P = ${target}; goto ${GO_TO_P};`;
    return target <= from ? this.#loopTo(label) : `goto ${label};`;
  }

  #word(address: number, following: number | undefined): void {
    const word = this.#code.get(address)!, opcodes = F18.opcodesOf(word), timing = this.#timing;
    // P is a constant at each step, unless a loop moves it.
    const moving = opcodes.includes(F18.UNEXT) && opcodes.includes(F18.FETCH_P);
    let p = F18.increment(address), top = this.labels[address];
    this.#emit(`case ${top}:`);
    if (moving) this.#emit(`node.P = ${p}; case ${top = this.#nextLabel++}:`);

    for (const [slot, opcode] of opcodes.entries()) {
      const setP = moving ? "" : `node.P = ${p};`;
      const handBack = `${setP} node.word = ${word}; node.slot = ${slot}; ${HAND_BACK}`;
      if (opcode >= F18.MULTIPLY_STEP) {
        this.#emit(COMPUTATIONS[opcode]);
        this.#owed += timing.basic;
      } else if (opcode === F18.FETCH_P) {
        this.#emit(`${SINK} T = node.ram[${moving ? "node.P & 63" : p & 63}];`);
        if (moving) this.#emit("node.P = node.P + 1 & 127;");
        p = F18.increment(p);
        this.#owed += timing.memory;
      } else if (opcode > F18.FETCH_P) this.#access(opcode, handBack);
      else if (opcode === F18.UNEXT) this.#unext(slot, top);
      else if (moving) {
        this.#payTime();
        return this.#emit(handBack);
      } else if (!this.#branch(opcode, F18.isBranch(opcode) ? slot : 0, address, p)) return;
    }
    if (!F18.endsWord(opcodes.at(-1)!)) this.#owed += timing.fetch[lastBusSlot(word)];
    this.#payTime();
    if (moving) this.#emit(`goto ${GO_TO_P};`);
    else if (p !== following) this.#emit(this.#goToAddress(p, address));
  }

  #unext(slot: number, top: number): void {
    const { unext } = this.#timing;
    this.#owed += unext;
    this.#payTime();
    if (slot === 0) this.#emit(`loopTime = R; time += loopTime * ${unext}; ${DROP_R}`);
    else this.#emit(`if (R != 0) { R = R - 1; ${this.#loopTo(top)} } ${DROP_R}`);
  }

  /** Returns true if the branch may not be taken. */
  #branch(opcode: number, slot: number, address: number, p: number): boolean {
    this.#owed += this.#timing.branch;
    this.#payTime();
    const taken = this.#goToAddress(F18.branchTarget(this.#code.get(address)!, slot, p), address);
    const texts: Record<number, string> = {
      [F18.RETURN]: `node.P = R & 1023; ${DROP_R} goto ${GO_TO_P};`,
      [F18.EXECUTE]: `node.P = R & 1023; R = ${p}; goto ${GO_TO_P};`,
      [F18.JUMP]: taken,
      [F18.CALL]: `${SINK_R} R = ${p}; ${taken}`,
      [F18.NEXT]: `if (R != 0) { R = R - 1; ${taken} } ${DROP_R}`,
      [F18.IF]: `if (T == 0) { ${taken} }`,
      [F18.MINUS_IF]: `if (T < ${SIGN_BIT}) { ${taken} }`,
    };
    this.#emit(texts[opcode]);
    return opcode >= F18.NEXT;
  }

  /** Transfers `node.data` on `links`, or sleeps until it can carry on at `resume`. */
  #transfer(direction: number, resume: number): string {
    const reading = direction === READING;
    return `other = node.peerAddresses[links];
      if (other.wait != (links | ${reading ? WRITING : READING})) {
        ${
      reading ? "" : "node.data = T;"
    } wait = links | ${direction}; node.label = ${resume}; leave;
      }
      ${reading ? "node.data = other.data;" : "other.data = T;"}
      ${meet("other", this.#timing.port)}`;
  }

  #access(opcode: number, handBack: string): void {
    const { memory, io } = this.#timing, resume = this.#nextLabel++;
    const address = opcode === F18.FETCH_B || opcode === F18.STORE_B ? "B" : "A";
    const steps = opcode === F18.FETCH_PLUS || opcode === F18.STORE_PLUS;
    const done = `time += ${memory}; ${steps ? "A = A + 1 & 127;" : ""}`;
    const inRam = `${address} < ${ROM_START}`, cell = `node.ram[${address} & 63]`;
    const isData = `(node.labels[${address}] | node.labels[${address} ^ ${RAM_WORDS}]) == 0`;
    this.#payTime();
    this.#emit(`links = chip.linksAt[${address} & 511];`);
    if (opcode < F18.STORE_P) {
      this.#emit(`if (links) { ${this.#transfer(READING, resume)} }
        else if (${inRam}) { node.data = ${cell}; ${done} }
        else { ${handBack} }
        case ${resume}: ${SINK} T = node.data;`);
    } else {
      this.#emit(`if (links) { ${this.#transfer(WRITING, resume)} }
        else if (${inRam} && ${isData}) { ${cell} = T; ${done} }
        else if (${address} == ${IO_REGISTER}) { time += ${io}; writeIo(node, time, T); }
        else { ${handBack} }
        case ${resume}: ${DROP}`);
    }
  }

  /** Of the words that come from a port, a `call` in slot 0 is run here. */
  #goToP(): void {
    const { port, branch } = this.#timing;
    this.#emit(`case ${GO_TO_P}:
      P = node.P;
      if (P < ${ROM_START}) { label = node.labels[P]; ${this.#loopTo("label")} }
      if (P & ${IO_SPACE}) time = time - ${port};
      links = chip.linksAt[P & 511];
      if (links == 0 | time > chip.until) goto ${UNTRANSLATED};
      ${this.#transfer(READING, FETCHED_FROM_PORT)}
      case ${FETCHED_FROM_PORT}:
      v = node.data;
      if (v >> 13 != ${
      F18.packWord([F18.CALL]) >> 13
    }) { node.word = v; node.slot = 0; ${HAND_BACK} }
      ${SINK_R} R = node.P; node.P = v & 1023; time += ${branch}; goto ${GO_TO_P};`);
  }
}

/**
 * Writes the text of a translation: one `switch`, with a case for each word and for each place
 * where the node may sleep. Anything unusual hands the node back to the interpreter, mid-word.
 * Only numbers from the node go into the text.
 */
import { IO_REGISTER } from "./array.ts";
import { ROM_START } from "./bus.ts";
import { DATA_RING, FETCHING, INTERPRETED, READING, RETURN_RING, WRITING } from "./node.ts";
import { lastBusSlot, type Timing } from "./timing.ts";
import * as F18 from "./word.ts";
import { IO_SPACE, SIGN_BIT, WORD_MASK } from "./word.ts";

const LEAVE_LABEL = 0;
export const PORT_FETCH_LABEL = 1;
const FETCHED_LABEL = 2;
const FIRST_FREE_LABEL = 3;

const SINK = `cells[${DATA_RING} + (sp = sp + 1 & 7)] = S; S = T;`;
const RISE = `S = cells[${DATA_RING} + sp]; sp = sp - 1 & 7;`;
const DROP = `T = S; ${RISE}`;
const SINK_R = `cells[${RETURN_RING} + (rp = rp + 1 & 7)] = R;`;
const DROP_R = `R = cells[${RETURN_RING} + rp]; rp = rp - 1 & 7;`;

/** Opcodes 10–1F. Translated code never has P9 set, so there is no carry. */
const COMPUTATIONS: Readonly<Record<number, string>> = {
  [F18.MULTIPLY_STEP]: `v = (T << 14 >> 14) + (A & 1 ? S << 14 >> 14 : 0);
    A = A >> 1 | (v & 1) << 17; T = v >> 1 & ${WORD_MASK};`,
  [F18.TWO_STAR]: `T = T << 1 & ${WORD_MASK};`,
  [F18.TWO_SLASH]: `T = T >> 1 | T & ${SIGN_BIT};`,
  [F18.INVERT]: `T ^= ${WORD_MASK};`,
  [F18.PLUS]: `T = T + S & ${WORD_MASK}; ${RISE}`,
  [F18.AND]: `T &= S; ${RISE}`,
  [F18.XOR]: `T ^= S; ${RISE}`,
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

/** The body of `Translation.run` for words by address. It fills in `labels`. */
export function functionBody(
  code: ReadonlyMap<number, number>,
  timing: Timing,
  labels: Uint16Array,
): string {
  return new Emitter(code, timing, labels).body();
}

class Emitter {
  readonly #code: ReadonlyMap<number, number>;
  readonly #timing: Timing;
  readonly #labels: Uint16Array;
  readonly #lines: string[] = [];
  #nextLabel = FIRST_FREE_LABEL;
  /** Time that has passed but is not yet added to the clock. */
  #owed = 0;

  constructor(code: ReadonlyMap<number, number>, timing: Timing, labels: Uint16Array) {
    this.#code = code;
    this.#timing = timing;
    this.#labels = labels;
    for (const address of code.keys()) labels[address] = this.#nextLabel++;
  }

  body(): string {
    const addresses = [...this.#code.keys()];
    addresses.forEach((address, index) => this.#word(address, addresses[index + 1]));
    this.#portFetch();
    return `
      const { cells, peers } = node;
      let { T, S, R, A, B, P, sp, rp, time, label, data: v } = node;
      let wait = 0, links = 0, other = node;
      run: for (;;) switch (label) {
        ${this.#lines.join("\n")}
        default: node.slot = ${FETCHING}; wait = -1; break run;
      }
      node.T = T; node.S = S; node.R = R; node.A = A; node.B = B; node.P = P;
      node.sp = sp; node.rp = rp; node.time = time; node.label = label;
      if (wait > 0) scheduler.sleep(node, wait, other);
      else if (wait < 0) { node.mode = ${INTERPRETED}; scheduler.enqueue(node); }`;
  }

  #emit(line: string): void {
    this.#lines.push(line);
  }

  #payTime(): void {
    if (this.#owed !== 0) this.#emit(`time += ${this.#owed};`);
    this.#owed = 0;
  }

  /** Carries on at `label`. Every loop has a step back, and there the time limit is checked. */
  #goTo(label: number | string, mayLoop: boolean): string {
    return `label = ${label}; ${mayLoop ? "if (time > scheduler.until) break run;" : ""} continue;`;
  }

  #goToAddress(target: number, from: number): string {
    const label = this.#labels[target];
    const setP = label === LEAVE_LABEL || label === PORT_FETCH_LABEL ? `P = ${target};` : "";
    const rebate = target & IO_SPACE ? `time -= ${this.#timing.port};` : "";
    return `${setP} ${rebate} ${this.#goTo(label, target <= from)}`;
  }

  #goToP(): string {
    return `if (P & ${IO_SPACE}) time -= ${this.#timing.port}; ${this.#goTo("labels[P]", true)}`;
  }

  #word(address: number, following: number | undefined): void {
    const word = this.#code.get(address)!, opcodes = F18.opcodesOf(word), timing = this.#timing;
    // P is a constant at each step, unless a loop moves it.
    const moving = opcodes.includes(F18.UNEXT) && opcodes.includes(F18.FETCH_P);
    let p = F18.increment(address), top = this.#labels[address];
    this.#emit(`case ${top}:`);
    if (moving) this.#emit(`P = ${p}; case ${top = this.#nextLabel++}:`);

    for (const [slot, opcode] of opcodes.entries()) {
      const setP = moving ? "" : `P = ${p};`;
      const handBack = `${setP} node.word = ${word}; node.slot = ${slot}; wait = -1; break run;`;
      if (opcode >= F18.MULTIPLY_STEP) {
        this.#emit(COMPUTATIONS[opcode]);
        this.#owed += timing.basic;
      } else if (opcode === F18.FETCH_P) {
        this.#emit(`${SINK} T = cells[${moving ? "P & 63" : p & 63}];`);
        if (moving) this.#emit("P = P + 1 & 127;");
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
    if (moving) this.#emit(this.#goToP());
    else if (p !== following) this.#emit(this.#goToAddress(p, address));
  }

  #unext(slot: number, top: number): void {
    this.#owed += this.#timing.unext;
    this.#payTime();
    if (slot === 0) this.#emit(`time += R * ${this.#timing.unext}; ${DROP_R}`);
    else this.#emit(`if (R !== 0) { R--; ${this.#goTo(top, true)} } ${DROP_R}`);
  }

  /** Returns true if the branch may not be taken. */
  #branch(opcode: number, slot: number, address: number, p: number): boolean {
    this.#owed += this.#timing.branch;
    this.#payTime();
    const taken = this.#goToAddress(F18.branchTarget(this.#code.get(address)!, slot, p), address);
    const texts: Record<number, string> = {
      [F18.RETURN]: `P = R & 1023; ${DROP_R} ${this.#goToP()}`,
      [F18.EXECUTE]: `P = R & 1023; R = ${p}; ${this.#goToP()}`,
      [F18.JUMP]: taken,
      [F18.CALL]: `${SINK_R} R = ${p}; ${taken}`,
      [F18.NEXT]: `if (R !== 0) { R--; ${taken} } ${DROP_R}`,
      [F18.IF]: `if (T === 0) { ${taken} }`,
      [F18.MINUS_IF]: `if (T < ${SIGN_BIT}) { ${taken} }`,
    };
    this.#emit(texts[opcode]);
    return opcode >= F18.NEXT;
  }

  /** A transfer on `links`, as the start of an `if` whose `else` is for other addresses. */
  #transfer(direction: number, resume: number): string {
    const reading = direction === READING;
    return `if (links !== 0) {
      other = peers[links];
      if (other.wait !== (links | ${reading ? WRITING : READING})) {
        ${
      reading ? "" : "node.data = T;"
    } wait = links | ${direction}; label = ${resume}; break run;
      }
      ${reading ? "v = other.data;" : "other.data = T;"}
      time = scheduler.meet(node, time, other) + ${this.#timing.port};
    }`;
  }

  #access(opcode: number, handBack: string): void {
    const { memory, io } = this.#timing, resume = this.#nextLabel++;
    const address = opcode === F18.FETCH_B || opcode === F18.STORE_B ? "B" : "A";
    const steps = opcode === F18.FETCH_PLUS || opcode === F18.STORE_PLUS;
    const done = `time += ${memory}; ${steps ? "A = A + 1 & 127;" : ""}`;
    const inRam = `${address} < ${ROM_START}`, cell = `cells[${address} & 63]`;
    this.#payTime();
    this.#emit(`links = linksAt[${address} & 511];`);
    if (opcode < F18.STORE_P) {
      this.#emit(`${this.#transfer(READING, resume)}
        else if (${inRam}) { v = ${cell}; ${done} }
        else { ${handBack} }
        case ${resume}: ${SINK} T = v;`);
    } else {
      this.#emit(`${this.#transfer(WRITING, resume)}
        else if (${inRam} && isCode[${address} & 63] === 0) { ${cell} = T; ${done} }
        else if (${address} === ${IO_REGISTER}) scheduler.writeIo(node, time += ${io}, T);
        else { ${handBack} }
        case ${resume}: ${DROP}`);
    }
  }

  /** Port execution. A `call` in slot 0 is run here, and any other word by the interpreter. */
  #portFetch(): void {
    this.#emit(`case ${PORT_FETCH_LABEL}:
      links = linksAt[P]; ${this.#transfer(READING, FETCHED_LABEL)}
      case ${FETCHED_LABEL}:
      if (v >> 13 !== ${F18.packWord([F18.CALL]) >> 13}) {
        node.word = v; node.slot = 0; wait = -1; break run;
      }
      ${SINK_R} R = P; P = v & 1023; time += ${this.#timing.branch}; ${this.#goToP()}`);
  }
}

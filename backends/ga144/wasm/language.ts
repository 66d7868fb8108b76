/**
 * A small C-like language, compiled to WebAssembly, in which the emulator's inner loops are written.
 *
 * - `function f(a, b) { … }` returns an integer; `import f(a, b);` comes from TypeScript.
 * - Variables need no declaring. `now`, and names that end in `time` or `Time`, are doubles.
 * - `x.field` and `x.field[i]` are fields of the record at address x. `chip` is address 0.
 * - Statements are `=`, `+=`, calls, `if`, `else`, `while`, `break`, `continue` and `return`.
 * - `labels (n) { case 0: … }` starts at case n and runs on. Within it `goto n;` moves to a case, and
 *   `leave;` ends it. `dispatch(node, index)` calls a function in the table.
 */
import { CHIP_FIELDS, type Field, NODE_FIELDS } from "../chip/memory.ts";
import * as W from "./binary.ts";
import { F64, I32, type Type, type WasmFunction } from "./binary.ts";

/** Precedence, then the opcode for integers and that for doubles. */
const OPERATORS = new Map<string, readonly number[]>([
  ["|", [2, 0x72]],
  ["^", [3, 0x73]],
  ["&", [4, 0x71]],
  ["==", [5, 0x46, 0x61]],
  ["!=", [5, 0x47, 0x62]],
  ["<", [5, 0x48, 0x63]],
  [">", [5, 0x4a, 0x64]],
  ["<<", [6, W.I32_SHL]],
  [">>", [6, 0x75]],
  ["+", [7, W.I32_ADD, 0xa0]],
  ["-", [7, 0x6b, 0xa1]],
  ["*", [8, 0x6c, 0xa2]],
]);
const AND_THEN = 1, COMPARISON = 5;

export function compile(source: string): Uint8Array<ArrayBuffer> {
  return W.moduleBytes(new Compiler(source).functions());
}

function typeOf(variable: string): Type {
  return /^now$|[tT]ime$/.test(variable) ? F64 : I32;
}

class Compiler {
  readonly #tokens: readonly string[];
  readonly #functions: WasmFunction[] = [];
  #next = 0;
  #variables: string[] = [];
  #code: number[] = [];
  /** The open blocks, outermost first, by the word that leads to each. */
  readonly #blocks: string[] = [];

  constructor(source: string) {
    this.#tokens = source.replace(/\/\/.*/g, "").match(/\w+|[=!+]=|<<|>>|&&|\S/g) ?? [];
  }

  functions(): WasmFunction[] {
    while (this.#next < this.#tokens.length) {
      const imported = this.#take() === "import", name = this.#take();
      this.#variables = [];
      this.#list(() => this.#variables.push(this.#take()));
      const parameters = this.#variables.map(typeOf), code: number[] = this.#code = [];
      if (imported) this.#expect(";");
      else this.#statement();
      code.push(W.I32_CONST, 0);
      const locals = this.#variables.slice(parameters.length).map(typeOf);
      this.#functions.push({ name, parameters, locals, code: imported ? undefined : code });
    }
    return this.#functions;
  }

  #statement(): void {
    const code = this.#code, word = this.#take();
    if (word === "{") { while (!this.#takeIf("}")) this.#statement(); }
    else if (word === "if") {
      this.#operand();
      this.#open(W.IF, "if");
      this.#statement();
      if (this.#takeIf("else")) {
        code.push(W.ELSE);
        this.#statement();
      }
      this.#close();
    } else if (word === "while") {
      this.#open(W.BLOCK, "break");
      this.#open(W.LOOP, "continue");
      this.#operand();
      code.push(W.I32_EQZ, W.BR_IF, 1);
      this.#statement();
      this.#branch("continue");
      this.#close();
      this.#close();
    } else if (word === "labels") this.#labels();
    else {
      this.#simpleStatement(word);
      this.#expect(";");
    }
  }

  #simpleStatement(word: string): void {
    if (word === "break" || word === "continue" || word === "leave") this.#branch(word);
    else if (word === "return") {
      this.#value(I32);
      this.#code.push(W.RETURN);
    } else if (word === "goto") {
      // A case that lies ahead is the end of an open block.
      if (this.#blocks.includes(this.#tokens[this.#next])) return this.#branch(this.#take());
      this.#value(I32);
      this.#code.push(W.LOCAL_SET, this.#variable("label"));
      this.#branch("goto");
    } else if (this.#tokens[this.#next] === "(") {
      this.#call(word);
      this.#code.push(W.DROP);
    } else this.#assignment(word);
  }

  #assignment(name: string): void {
    const code = this.#code, start = code.length;
    const field = this.#tokens[this.#next] === "." ? this.#field(name) : undefined;
    const type = field === undefined ? typeOf(name) : field.isTime ? F64 : I32;
    const adds = this.#takeIf("+=");
    if (!adds) this.#expect("=");
    else if (field === undefined) code.push(W.LOCAL_GET, this.#variable(name));
    else code.push(...code.slice(start), ...access(field, W.I32_LOAD, W.F64_LOAD));
    this.#value(type);
    if (adds) code.push(OPERATORS.get("+")![type === I32 ? 1 : 2]);
    if (field === undefined) code.push(W.LOCAL_SET, this.#variable(name));
    else code.push(...access(field, W.I32_STORE, W.F64_STORE));
  }

  /** One block for each case, the first innermost, inside a loop that starts with a table of them. */
  #labels(): void {
    const tokens = this.#tokens, code = this.#code, cases: string[] = [];
    for (let at = this.#next; (at = tokens.indexOf("case", at) + 1) > 0;) cases.push(tokens[at]);
    this.#operand();
    code.push(W.LOCAL_SET, this.#variable("label"));
    this.#open(W.BLOCK, "leave");
    this.#open(W.LOOP, "goto");
    for (const label of cases.toReversed()) this.#open(W.BLOCK, label);
    const depths = cases.flatMap((_, label) => W.unsigned(cases.indexOf(`${label}`)));
    code.push(W.LOCAL_GET, this.#variable("label"), W.BR_TABLE);
    code.push(...W.unsigned(cases.length - 1), ...depths);
    this.#expect("{");
    while (!this.#takeIf("}")) {
      if (this.#takeIf("case")) {
        this.#take();
        this.#expect(":");
        this.#close();
      } else this.#statement();
    }
    this.#close();
    this.#close();
  }

  /** An expression, as the given type. */
  #value(type: Type): void {
    if (this.#expression(0) === type) return;
    if (type === I32) throw new TypeError(`a time is used as an integer, at token ${this.#next}`);
    this.#code.push(W.F64_FROM_I32);
  }

  #expression(above: number): Type {
    const code = this.#code;
    for (let type = this.#operand();;) {
      if (above < AND_THEN && this.#takeIf("&&")) {
        code.push(W.IF, I32);
        this.#expression(AND_THEN);
        code.push(W.ELSE, W.I32_CONST, 0, W.END);
        continue;
      }
      const operator = OPERATORS.get(this.#tokens[this.#next]);
      if (operator === undefined || operator[0] <= above) return type;
      this.#next++;
      // The left side decides the type.
      if (this.#expression(operator[0]) !== type) code.push(W.F64_FROM_I32);
      code.push(operator[type === I32 ? 1 : 2]);
      if (operator[0] === COMPARISON) type = I32;
    }
  }

  #operand(): Type {
    const code = this.#code, word = this.#take();
    if (word === "(") {
      const type = this.#expression(0);
      this.#expect(")");
      return type;
    }
    if (word === "Infinity") {
      code.push(W.F64_CONST, ...W.double(Infinity));
      return F64;
    }
    if (word[0] <= "9") code.push(W.I32_CONST, ...W.signed(Number(word)));
    else if (this.#tokens[this.#next] === "(") this.#call(word);
    else if (this.#tokens[this.#next] === ".") {
      const field = this.#field(word);
      code.push(...access(field, W.I32_LOAD, W.F64_LOAD));
      return field.isTime ? F64 : I32;
    } else {
      code.push(W.LOCAL_GET, this.#variable(word));
      return typeOf(word);
    }
    return I32;
  }

  /** Leaves the address of a field, but for its offset. */
  #field(record: string): Field {
    this.#expect(".");
    const code = this.#code, name = this.#take();
    const field = (record === "chip" ? CHIP_FIELDS : NODE_FIELDS).get(name);
    if (field === undefined) throw new SyntaxError(`there is no field ${record}.${name}`);
    if (record === "chip") code.push(W.I32_CONST, 0);
    else code.push(W.LOCAL_GET, this.#variable(record));
    if (this.#takeIf("[")) {
      this.#value(I32);
      this.#expect("]");
      code.push(W.I32_CONST, 2, W.I32_SHL, W.I32_ADD);
    }
    return field;
  }

  #call(name: string): void {
    const index = this.#functions.findIndex((known) => known.name === name);
    const types = name === "dispatch" ? [I32, I32] as const : this.#functions[index].parameters;
    this.#list((place) => this.#value(types[place]));
    if (name === "dispatch") this.#code.push(W.CALL_INDIRECT, W.TABLE_TYPE, 0);
    else this.#code.push(W.CALL, index);
  }

  #list(item: (place: number) => void): void {
    this.#expect("(");
    for (let place = 0; !this.#takeIf(")"); place++) {
      if (place > 0) this.#expect(",");
      item(place);
    }
  }

  #variable(name: string): number {
    const index = this.#variables.indexOf(name);
    return index < 0 ? this.#variables.push(name) - 1 : index;
  }

  #open(opcode: number, name: string): void {
    this.#code.push(opcode, W.NO_RESULT);
    this.#blocks.push(name);
  }

  #close(): void {
    this.#code.push(W.END);
    this.#blocks.pop();
  }

  #branch(name: string): void {
    this.#code.push(W.BR, ...W.unsigned(this.#blocks.length - 1 - this.#blocks.lastIndexOf(name)));
  }

  #take(): string {
    if (this.#next === this.#tokens.length) throw new SyntaxError("the source ends too soon");
    return this.#tokens[this.#next++];
  }

  #takeIf(token: string): boolean {
    return this.#tokens[this.#next] === token && ++this.#next > 0;
  }

  #expect(token: string): void {
    if (!this.#takeIf(token)) throw new SyntaxError(`expected ${token}, got ${this.#take()}`);
  }
}

function access({ offset, isTime }: Field, integer: number, time: number): number[] {
  return [isTime ? time : integer, isTime ? 3 : 2, ...W.unsigned(offset)];
}

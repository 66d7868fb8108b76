import type { OpWriter } from "../../api/backend/ops.ts";
import type { Surface } from "./surface.ts";

type Context = Surface["context"];

const CALL_NAMES = [
  "beginPath",
  "clearRect",
  "clip",
  "closePath",
  "ellipse",
  "fill",
  "fillRect",
  "fillStyle",
  "getImageData",
  "lineCap",
  "lineDashOffset",
  "lineJoin",
  "lineTo",
  "lineWidth",
  "moveTo",
  "putImageData",
  "rect",
  "restore",
  "roundRect",
  "save",
  "setLineDash",
  "setTransform",
  "stroke",
  "strokeStyle",
] as const;

const KIND_OF_CALL = new Map<string, number>(CALL_NAMES.map((name, kind) => [name, kind]));

type CallName = (typeof CALL_NAMES)[number];
type Method = { [N in CallName]: Context[N] extends CallableFunction ? N : never }[CallName];
type Setting = Exclude<CallName, Method>;

export function nameOfCall(kind: number): string {
  return CALL_NAMES[kind];
}

/** Makes canvas calls, and counts each as one op. */
export class CanvasCalls {
  /** The calls since the canvas was last cleared. */
  kept = 0;
  readonly #context: Context;
  readonly #out: OpWriter;
  #settings = new Map<Setting, unknown>();

  constructor(context: Context, out: OpWriter) {
    this.#context = context;
    this.#out = out;
  }

  call<Name extends Method>(name: Name, ...args: unknown[]): ReturnType<Context[Name]> {
    this.#out.emit(KIND_OF_CALL.get(name)!, 0, 0);
    this.kept = name === "clearRect" ? 0 : this.kept + 1;
    if (name === "restore") this.#settings.clear();
    return Reflect.apply(this.#context[name], this.#context, args);
  }

  /** Skips a setting that is already in force. */
  set<Name extends Setting>(name: Name, value: Context[Name]): void {
    if (this.#settings.get(name) === value) return;
    this.#settings.set(name, value);
    this.#out.emit(KIND_OF_CALL.get(name)!, 0, 0);
    this.#context[name] = value;
  }
}

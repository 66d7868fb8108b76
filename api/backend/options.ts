import { show, unknownName } from "../support/wording.ts";

export type OptionValue = string | number | boolean;

/**
 * One option of a backend or format. Its type is that of its default.
 * @example
 * ```ts
 * import type { OptionSpec } from "rasterloom";
 *
 * const base: OptionSpec = { description: "the address of the RAM", default: 0xd000, hex: true };
 * ```
 */
export interface OptionSpec {
  readonly description: string;
  readonly default: OptionValue;
  readonly choices?: readonly OptionValue[];
  readonly min?: number;
  readonly max?: number;
  readonly integer?: boolean;
  /** Shows a number in hexadecimal. */
  readonly hex?: boolean;
  /** The value is a file's bytes. It is given as a `Uint8Array`, and kept as hex digits. */
  readonly file?: boolean;
}

export type OptionSpecs = Readonly<Record<string, OptionSpec>>;

/**
 * A checked value for every option, defaults included.
 * @example
 * ```ts
 * import type { OptionValues } from "rasterloom";
 *
 * const baseOf = (options: OptionValues): number => Number(options.base);
 * ```
 */
export type OptionValues = Readonly<Record<string, OptionValue>>;

/** Checks options and fills in defaults. Text will do for any value, as on a command line. */
export function resolveOptions(
  owner: string,
  specs: OptionSpecs = {},
  given: Readonly<Record<string, unknown>> = {},
): OptionValues {
  if (typeof given !== "object" || given === null) {
    throw new TypeError(`${owner}: options must be an object, got ${show(given)}`);
  }
  const names = Object.keys(specs);
  const values = Object.fromEntries(names.map((name) => [name, specs[name].default]));
  for (const [key, value] of Object.entries(given)) {
    if (value === undefined) continue;
    const name = names.find((known) => looseName(known) === looseName(key));
    if (name === undefined) throw new TypeError(`${owner}: ${unknownName("option", key, names)}`);
    values[name] = checkValue(owner, name, specs[name], value);
  }
  return values;
}

/** A name without its case and punctuation, so that `FT-1024` finds `ft1024`. */
export function looseName(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, "");
}

/** The bytes of a `file` option; none if it was not given. */
export function fileOption(value: OptionValue): Uint8Array {
  return Uint8Array.from(String(value).match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

const MAX_FILE_OPTION_BYTES = 1 << 20;

function checkValue(owner: string, name: string, spec: OptionSpec, given: unknown): OptionValue {
  const refuse = (wanted: string): never => {
    throw new RangeError(`${owner}: ${name} must be ${wanted}, got ${show(given)}`);
  };
  if (spec.file) {
    if (typeof given === "string" && !/[^\da-f]/i.test(given) && given.length % 2 === 0) {
      return given;
    }
    if (!(given instanceof Uint8Array) || given.length > MAX_FILE_OPTION_BYTES) {
      return refuse("the bytes of a file of at most 1 MiB");
    }
    return Array.from(given, (byte) => byte.toString(16).padStart(2, "0")).join("");
  }
  const value = typeof given === "string" ? fromText(given.trim(), spec) : given;
  if (spec.choices) {
    const wanted = typeof value === "string" ? looseName(value) : value;
    const choice = spec.choices.find((c) => (typeof c === "string" ? looseName(c) : c) === wanted);
    if (choice !== undefined) return choice;
    throw new RangeError(`${owner}: ${unknownName(name, given, spec.choices.map(String))}`);
  }
  if (typeof spec.default === "boolean") {
    return typeof value === "boolean" ? value : refuse("true or false");
  }
  if (typeof spec.default === "string") return typeof value === "string" ? value : refuse("text");
  const { min = -Infinity, max = Infinity, integer = spec.hex } = spec;
  const fits = typeof value === "number" && Number.isFinite(value) && value >= min && value <= max;
  if (fits && (!integer || Number.isInteger(value))) return value;
  const range = Number.isFinite(max - min) ? ` from ${min} to ${max}` : "";
  return refuse(`a ${integer ? "whole" : "finite"} number${range}`);
}

function fromText(text: string, spec: OptionSpec): unknown {
  if (typeof spec.default === "boolean") {
    if (/^(true|yes|on|1)$/i.test(text)) return true;
    return /^(false|no|off|0)$/i.test(text) ? false : text;
  }
  if (typeof spec.default !== "number" || text === "") return text;
  // Addresses are written as the manuals write them, so bare digits are hexadecimal too.
  const digits = spec.hex ? /^(?:0x|\$)?([\da-f]+)h?$/i.exec(text)?.[1] : undefined;
  return digits === undefined ? Number(text) : parseInt(digits, 16);
}

/** A value as text that `resolveOptions` reads back. */
export function optionText(spec: OptionSpec, value: OptionValue): string {
  return spec.hex && typeof value === "number"
    ? `0x${value.toString(16).toUpperCase()}`
    : String(value);
}

import { closest } from "fastest-levenshtein";

/** Shows a user's value in a message: on one line, and short. */
export function show(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  }
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (typeof value === "function") return "a function";
  if (value instanceof Promise) return "a promise; is an await missing?";
  if (typeof value === "bigint") return `${value}n`;
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** Words a refusal such as `unknown op "xr"; did you mean "xor"? Choose from …`. */
export function unknownName(what: string, given: unknown, names: readonly string[]): string {
  const refusal = `unknown ${what} ${show(given)}`;
  if (names.length === 0) return `${refusal}; there are none`;
  const choices = names.join(", ");
  if (typeof given !== "string") return `${refusal}; choose from ${choices}`;
  return `${refusal}; did you mean "${closest(given.slice(0, 60), names)}"? Choose from ${choices}`;
}

/** Upper-case hexadecimal, padded to `digits`. */
export function hex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, "0");
}

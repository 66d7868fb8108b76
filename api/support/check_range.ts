import { show } from "./wording.ts";

/** Refuses all but a whole number from 0 to `max`. `what` starts the message: `write: byte`. */
export function checkRange(what: string, value: number, max: number): void {
  if (Number.isInteger(value) && value >= 0 && value <= max) return;
  throw new RangeError(`${what} must be a whole number from 0 to ${max}, got ${show(value)}`);
}

/** Numbers as captions show them. */

export function count(value: number): string {
  return value.toLocaleString("en");
}

export function counted(value: number, noun: string): string {
  return `${count(value)} ${noun}${value === 1 ? "" : "s"}`;
}

export function duration(seconds: number): string {
  const [scale, unit] = seconds >= 0.9995
    ? [1, "s"]
    : seconds >= 0.0009995
    ? [1e3, "ms"]
    : [1e6, "µs"];
  return `${count(Number((seconds * scale).toPrecision(3)))} ${unit}`;
}

export function colors(number: number): string {
  if (number === 2) return "1 bit";
  return number >= 2 ** 24 ? "full colour" : counted(number, "colour");
}

import { readFileSync } from "node:fs";
import { inspect, stripVTControlCharacters } from "node:util";
import { placesIn, type SourcePlace, withShortPaths } from "./source_place.ts";
import { shortPath } from "./folders.ts";
import { printNote } from "./terminal.ts";

/** What went wrong, in the user's terms. */
export interface Failure {
  readonly message: string;
  /** Where in the user's own code, if it happened there. */
  readonly place?: SourcePlace;
  readonly stack?: string;
}

const MAX_EXCERPT_COLUMNS = 120;

export function explain(error: unknown): Failure {
  if (!(error instanceof Error)) return { message: `the script threw ${inspect(error)}` };
  const text = stripVTControlCharacters(error.message);
  const stack = stripVTControlCharacters(error.stack ?? "");
  // A module that fails to load has its place, and often an excerpt, in the message itself.
  const [placeOfLoading] = placesIn(text);
  const message = placeOfLoading ? text.split("\n")[0].replace(/ at file:.*$/, "") : text;
  return {
    message: withShortPaths(message) || error.name,
    place: placeOfLoading ?? placesIn(stack)[0],
    stack,
  };
}

/** Such as `clock.ts:12:5: line: x0 must be a finite number`. */
export function headline({ message, place }: Failure): string {
  return place ? `${shortPath(place.path)}:${place.line}:${place.column}: ${message}` : message;
}

export function printFailure(failure: Failure, subject?: string): void {
  printNote("error", subject ? `${subject}: ${headline(failure)}` : headline(failure));
  if (failure.place) console.error(excerpt(failure.place));
  if (failure.stack && Deno.env.get("RASTERLOOM_DEBUG")) console.error(failure.stack);
}

/** The line of source, with a caret under the column. */
function excerpt({ path, line, column }: SourcePlace): string {
  const source = readFileSync(path, "utf8").replace(/^\uFEFF/, "").split(/\r?\n/)[line - 1] ?? "";
  const start = column > MAX_EXCERPT_COLUMNS ? column - MAX_EXCERPT_COLUMNS / 2 : 0;
  const shown = source.slice(start, start + MAX_EXCERPT_COLUMNS);
  const indent = shown.slice(0, column - 1 - start).replace(/[^\t]/g, " ");
  const gutter = " ".repeat(String(line).length);
  return `  ${line} | ${shown}\n  ${gutter} | ${indent}^`;
}

/** Names the file that a decoder's complaint is about. */
export async function concerning<T>(path: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Error) error.message = `${path}: ${error.message}`;
    throw error;
  }
}

/** All that a user has chosen on a bench. Drafts and share links hold one. */
export interface Setup {
  readonly source: string;
  /** The board that shows when there is one. */
  readonly board: string;
  /** Those that show side by side. */
  readonly compared: readonly string[];
  readonly comparing: boolean;
  /** As text, by backend and then by name. A file is its bytes in hex. */
  readonly options: Readonly<Record<string, Readonly<Record<string, string>>>>;
  /** Such as `512x240`, or empty. */
  readonly size: string;
}

export function newSetup(source: string, board: string, compared: readonly string[] = []): Setup {
  return { source, board, compared, comparing: false, options: {}, size: "" };
}

const isText = (value: unknown): boolean => typeof value === "string";

function isRecordOf(value: unknown, isField: (field: unknown) => boolean): boolean {
  return typeof value === "object" && value !== null && Object.values(value).every(isField);
}

export function isSetup(value: unknown): value is Setup {
  const { source, board, compared, comparing, options, size } = Object(value);
  return [source, board, size].every(isText) && typeof comparing === "boolean" &&
    Array.isArray(compared) && compared.every(isText) &&
    isRecordOf(options, (settings) => isRecordOf(settings, isText));
}

/** The playground's work, kept in the browser from one visit to the next. */
import type { Program } from "../protocol.ts";
import { isSetup, type Setup } from "./setup.ts";

const KEY = "rasterloom-draft";

export interface Draft {
  readonly setup: Setup;
  /** True for a shared script that has been edited but never run. */
  readonly held: boolean;
}

export function loadDraft(): Draft | undefined {
  try {
    const { setup, held } = JSON.parse(localStorage.getItem(KEY) ?? "{}");
    return isSetup(setup) ? { setup, held: held === true } : undefined;
  } catch {
    // Storage may be switched off.
    return undefined;
  }
}

/** Returns whether the browser kept it. */
export function saveDraft(draft: Draft): boolean {
  try {
    localStorage.setItem(KEY, JSON.stringify(draft));
    return true;
  } catch {
    return false;
  }
}

/** Pictures are too big for `localStorage`. */
async function withFileStore<T>(ask: (store: IDBObjectStore) => IDBRequest<T>): Promise<T> {
  const resultOf = <R>(request: IDBRequest<R>) =>
    new Promise<R>((resolve, reject) => {
      request.onsuccess = () => resolve(request.result);
      request.onerror = () => reject(request.error);
    });
  const opening = indexedDB.open(KEY);
  opening.onupgradeneeded = () => opening.result.createObjectStore("files");
  const database = await resultOf(opening);
  try {
    return await resultOf(ask(database.transaction("files", "readwrite").objectStore("files")));
  } finally {
    database.close();
  }
}

export async function loadDraftFiles(): Promise<Program["files"]> {
  return await withFileStore((store) => store.get(KEY)).catch(() => undefined) ?? {};
}

/** Resolves to whether the browser kept them. */
export function saveDraftFiles(files: Program["files"]): Promise<boolean> {
  return withFileStore((store) => store.put(files, KEY)).then(() => true, () => false);
}

import { readdirSync } from "node:fs";
import tab from "@bomb.sh/tab/commander";
import type { Command } from "commander";
import { backends } from "../mod.ts";

type Offer = (value: string, description: string) => void;

/** What to offer after a flag, or for an argument, of this name. */
const OFFERS: Readonly<Record<string, (offer: Offer) => void>> = {
  "backend": offerBackends,
  "format": offerFormats,
  "option": offerSettings,
  "out": offerPaths,
  "port": offerPaths,
  "script|image": offerPaths,
  "trace": offerPaths,
};

/** Adds `complete SHELL`, and answers the requests that its script makes. */
export function addCompletions(program: Command): void {
  for (const command of tab(program).commands.values()) {
    for (const [name, slot] of [...command.options, ...command.arguments]) {
      slot.handler = OFFERS[name] ?? slot.handler;
    }
  }
}

function offerBackends(offer: Offer): void {
  for (const { name, title = "" } of backends) offer(name, title);
  if (typedWord().includes("/")) offerPaths(offer);
}

function offerFormats(offer: Offer): void {
  const typed = backends.filter(({ name }) => Deno.args.includes(name));
  for (const { name, formats = {} } of typed.length > 0 ? typed : backends) {
    for (const [format, { description }] of Object.entries(formats)) {
      offer(format, `${name}: ${description}`);
    }
  }
}

function offerSettings(offer: Offer): void {
  for (const { name, options = {} } of backends) {
    for (const [key, { choices = [""], description }] of Object.entries(options)) {
      for (const choice of choices) offer(`${key}=${choice}`, `${name}: ${description}`);
    }
  }
}

/** The library's scripts turn the shell's own completion of paths off. */
function offerPaths(offer: Offer): void {
  const paths = pathsStartingWith(typedWord());
  // A shell ends the word after a lone match, which is too soon for a folder.
  if (paths.length === 1 && paths[0].endsWith("/")) paths.push(...pathsStartingWith(paths[0]));
  for (const path of paths) offer(path, "");
}

function pathsStartingWith(start: string): string[] {
  const folder = start.slice(0, start.lastIndexOf("/") + 1);
  try {
    return readdirSync(folder || ".", { withFileTypes: true })
      .filter(({ name }) => start !== folder || !name.startsWith("."))
      .map((entry) => `${folder}${entry.name}${entry.isDirectory() ? "/" : ""}`)
      .filter((path) => path.startsWith(start));
  } catch {
    return [];
  }
}

function typedWord(): string {
  return (Deno.args.at(-1) ?? "").replace(/^--[\w-]+=/, "");
}

import { closest } from "fastest-levenshtein";
import type { Backend } from "../mod.ts";
import { readInput } from "./files.ts";

/** One `--option [owner.]key=value`. */
export interface Setting {
  readonly owner?: string;
  readonly key: string;
  readonly value: string;
}

/** Something that has options: a backend, or a format under its name. */
export type Owner = Pick<Backend, "name" | "options">;

/** Refuses a setting that none of the owners would take. */
export function checkSettings(settings: readonly Setting[], owners: readonly Owner[]): void {
  const stray = settings.find((setting) => !owners.some((owner) => nameFor(setting, owner)));
  if (!stray) return;
  const known = owners.flatMap(({ name, options = {} }) =>
    Object.keys(options).map((key) => stray.owner ? `${name}.${key}` : key)
  );
  const given = stray.owner ? `${stray.owner}.${stray.key}` : stray.key;
  const advice = known.length > 0
    ? `did you mean "${closest(given, known)}"? Choose from ${[...new Set(known)].join(", ")}`
    : `there are none for ${owners.map((owner) => owner.name).join(", ")}`;
  throw new Error(`unknown option "${given}"; ${advice}`);
}

/** The settings that are for this owner, as `open` takes them. */
export function optionsFor(
  owner: Owner,
  settings: readonly Setting[],
): Record<string, string | Uint8Array> {
  const options: Record<string, string | Uint8Array> = {};
  for (const setting of settings) {
    const name = nameFor(setting, owner);
    if (!name) continue;
    const isFile = owner.options?.[name].file;
    options[name] = isFile ? readInput(`the ${name} file`, setting.value) : setting.value;
  }
  return options;
}

/** The owner's own spelling of a setting's key, if the setting is for it. */
function nameFor(setting: Setting, owner: Owner): string | undefined {
  if (setting.owner && !isSameName(setting.owner, owner.name)) return undefined;
  return Object.keys(owner.options ?? {}).find((name) => isSameName(name, setting.key));
}

function isSameName(first: string, second: string): boolean {
  const plain = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, "");
  return plain(first) === plain(second);
}

import tab from "@bomb.sh/tab/commander";
import type { Command } from "commander";
import { backends } from "../mod.ts";

/** Adds `complete SHELL`, and answers the requests that its script makes. */
export function addCompletions(program: Command): void {
  for (const command of tab(program).commands.values()) {
    const backendFlag = command.options.get("backend");
    if (backendFlag) {
      backendFlag.handler = (offer) =>
        backends.forEach(({ name, title }) => offer(name, title ?? ""));
    }
    const optionFlag = command.options.get("option");
    if (optionFlag) optionFlag.handler = offerSettings;
  }
}

function offerSettings(offer: (value: string, description: string) => void): void {
  for (const { name, options = {} } of backends) {
    for (const [key, { choices = [""], description }] of Object.entries(options)) {
      for (const choice of choices) offer(`${key}=${choice}`, `${name}: ${description}`);
    }
  }
}

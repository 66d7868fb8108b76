import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { PanelOf } from "./panels.tsx";

/** Far apart on the colour wheel, and further ones fall between them. */
const hueOf = (group: number): number => (215 + 137.5 * group) % 360;

/** Cells that can be chosen. They are one stop for Tab, and the arrow keys move among them. */
export function GridPanel({ title, columns, cells }: PanelOf<"grid">): JSX.Element {
  const [picked, setPicked] = useState<number>();
  const chosen = Math.min(picked ?? mostTelling(cells), cells.length - 1);
  const groups = [...new Set(cells.flatMap(({ group }) => group ?? []))].sort();
  const tint = (group?: string) => group ? { "--hue": hueOf(groups.indexOf(group)) } : undefined;
  const letters = cells.flatMap(({ label }) => label.split(" "))
    .reduce((most, word) => Math.max(most, word.length), 1);

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columns, ArrowDown: columns }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    ((event.currentTarget as Element).children[chosen + step] as HTMLElement | undefined)?.focus();
  }

  const cell = cells[chosen], isBrief = !cells.some(({ detail }) => detail?.includes("\n"));
  return (
    <div class="grid-body">
      <div class="grid-map">
        <div
          class={columns > 32 ? "cells dense" : "cells"}
          style={{ "--columns": columns, "--letters": letters }}
          role="group"
          aria-label={title}
          onKeyDown={onKeyDown}
        >
          {cells.map(({ label, group, level }, index) => (
            <button
              key={index}
              type="button"
              class={group ? "tinted" : undefined}
              style={{ ...tint(group), "--level": level ?? 0 }}
              tabIndex={index === chosen ? 0 : -1}
              aria-pressed={index === chosen}
              aria-label={`${label.trim() || "blank"}${group ? `, ${group}` : ""}`}
              onFocus={() => setPicked(index)}
              onClick={() => setPicked(index)}
            >
              {label.replace(/(?<=\S) (?=\S)/, "\n")}
            </button>
          ))}
        </div>
        <ul class="legend">
          {groups.map((group) => (
            <li key={group}>
              <i class="tinted" style={tint(group)} />
              {group}
            </li>
          ))}
          {cells.some(({ level }) => level) && (
            <li>
              <i class="activity" />activity
            </li>
          )}
        </ul>
      </div>
      {cell && cells.some(({ detail }) => detail) && (
        <pre
          class={isBrief ? "detail brief" : "detail"}
          tabIndex={0}
        >{cell.detail ?? cell.label}</pre>
      )}
    </div>
  );
}

/** The cell to show at first: a busy one, with much to say. */
function mostTelling(cells: PanelOf<"grid">["cells"]): number {
  const scores = cells.map(({ level = 1, detail = "" }) => level * detail.length);
  return scores.indexOf(scores.reduce((most, score) => Math.max(most, score), 0));
}

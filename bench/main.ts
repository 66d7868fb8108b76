/** `deno task bench [SECTION…]` prints each section's figures beside their targets, as Markdown. */
import { fileURLToPath } from "node:url";
import type { Row, Section } from "./measure.ts";

const SECTIONS = new URL("sections/", import.meta.url);

function figure(value: number): string {
  return value.toLocaleString("en", Number.isInteger(value) ? {} : { maximumSignificantDigits: 3 });
}

function tableRow({ name, value, unit = "", atMost, atLeast, detail = "" }: Row): string {
  const met = value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity);
  let target = "";
  if (atMost !== undefined) target = `≤ ${figure(atMost)}`;
  if (atLeast !== undefined) target = `≥ ${figure(atLeast)}`;
  const measured = `${figure(value)}${unit.startsWith("×") ? "" : " "}${unit}`.trim();
  return `| ${name} | ${measured} | ${target}${met ? "" : " **missed**"} | ${detail} |`;
}

async function printSection(name: string): Promise<void> {
  const { default: section }: { default: Section } = await import(`${SECTIONS}${name}.ts`);
  console.log(`\n### ${name}\n\n| Measure | Result | Target | Detail |\n| --- | --- | --- | --- |`);
  for await (const row of section()) console.log(tableRow(row));
}

/** A process for each, so that one section's heap and compiled code cannot colour the next. */
async function spawnSection(name: string): Promise<boolean> {
  const args = ["run", "-A", "--v8-flags=--expose-gc", fileURLToPath(import.meta.url), name];
  return (await new Deno.Command(Deno.execPath(), { args }).spawn().status).success;
}

const known = [...Deno.readDirSync(SECTIONS)].map(({ name }) => name.replace(/\.ts$/, "")).sort();
const unknown = Deno.args.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`bench: unknown section "${unknown}"; choose from ${known.join(", ")}`);
  Deno.exit(2);
} else if (Deno.args.length === 1) await printSection(Deno.args[0]);
else {
  for (const name of Deno.args.length > 0 ? Deno.args : known) {
    if (!await spawnSection(name)) Deno.exitCode = 1;
  }
}

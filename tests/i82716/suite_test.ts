import { i82716 } from "../../backends/i82716/mod.ts";
import { backendSuite } from "../../suite/mod.ts";
import { SIXTEEN } from "./helpers.ts";

const checks = [
  ...backendSuite(i82716, { exact: SIXTEEN, scenes: 12 }),
  ...backendSuite(i82716, {
    exact: "black-and-white",
    scenes: 4,
    options: { mode: "ega", banks: 1 },
  }),
];
for (const { name, run } of checks) Deno.test(name, run);

import { backendSuite } from "../../suite/mod.ts";

for (const [glyphs, scenes] of [["stock", 12], ["custom", 6]] as const) {
  for (const { name, run } of backendSuite("flashwriter", { options: { glyphs }, scenes })) {
    Deno.test(name, run);
  }
}

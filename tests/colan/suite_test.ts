import { colan } from "../../backends/colan/mod.ts";
import { backendSuite } from "../../suite/mod.ts";

for (
  const [options, scenes] of [
    [{}, 12],
    [{ mode: "ega", sharedBus: true }, 4],
    [{ mode: "cga80", cursor: "shown" }, 4],
    [{ mode: "cga40", baud: 2400 }, 8],
  ] as const
) {
  for (const { name, run } of backendSuite(colan, { options, scenes })) Deno.test(name, run);
}

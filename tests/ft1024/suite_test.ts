import { backendSuite } from "../../suite/mod.ts";

for (const { name, run } of backendSuite("ft1024", { exact: "black-and-white", scenes: 40 })) {
  Deno.test(name, run);
}

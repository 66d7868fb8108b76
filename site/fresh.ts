// deno-lint-ignore-file no-import-prefix
/** `deno task fresh`: the site under Fresh itself. No other file names JSR. */
import { App, staticFiles } from "jsr:@fresh/core@2.3.3";
import { Builder } from "jsr:@fresh/core@2.3.3/dev";

const app = new App().use(staticFiles()).fsRoutes();
const applySnapshot = await new Builder().build({ snapshot: "memory" });
applySnapshot(app);
await app.listen({ hostname: "127.0.0.1", port: Number(Deno.env.get("PORT") || 8000) });

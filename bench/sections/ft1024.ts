/** Bus cycles for the basic jobs, against the fewest that can be reached plus 2% and 4. */
import { allowance, cyclesOf, JOBS } from "../ft1024_jobs.ts";
import type { Row } from "../measure.ts";

export default async function* (): AsyncIterable<Row> {
  for (const job of JOBS) {
    const detail = `reachable: ${job.reachable.toLocaleString("en")}`;
    const value = await cyclesOf(job);
    yield { name: job.name, value, unit: "cycles", atMost: allowance(job), detail };
  }
}

/** Quick work shows no bar at all. */
const QUIET_MILLISECONDS = 400;

/** Tells the bar how many of its steps are done, and what is under way. */
export type Advance = (done: number, label: string) => void;

/** Runs `work`, with a bar on stderr if that is a terminal and the work turns out to be long. */
export async function withProgress<T>(
  steps: number,
  work: (advance: Advance) => Promise<T>,
): Promise<T> {
  if (!Deno.stderr.isTerminal()) return await work(() => {});
  const { SingleBar, Presets } = await import("cli-progress");
  // The cursor and line wrapping are left alone, so Ctrl-C has nothing to restore.
  const bar = new SingleBar(
    { format: "{bar} {label}", barsize: 24, clearOnComplete: true, linewrap: true },
    Presets.shades_classic,
  );
  const startTime = performance.now();
  let showing = false;
  try {
    return await work((done, label) => {
      if (showing) return bar.update(done, { label });
      showing = performance.now() - startTime > QUIET_MILLISECONDS;
      if (showing) bar.start(steps, done, { label });
    });
  } finally {
    bar.stop();
  }
}

/**
 * Runs one task at a time, and of those that arrive meanwhile keeps only the last. A slider or a
 * pointer then cannot build up a queue in a slow worker.
 */
export function latestOnly(): (task: () => Promise<unknown>) => void {
  let next: (() => Promise<unknown>) | undefined, busy = false;
  return async (task) => {
    next = task;
    if (busy) return;
    busy = true;
    while (next) {
      const current = next;
      next = undefined;
      // A question fails if its run has been stopped, and the run says so itself.
      await current().catch(() => {});
    }
    busy = false;
  };
}

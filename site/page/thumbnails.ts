import type { Job, Look, Picture } from "../protocol.ts";
import { SandboxedWorker } from "./sandbox.ts";

const WORKERS = 2;

interface Order {
  readonly job: Job;
  readonly look: Look;
  readonly signal: AbortSignal;
  readonly answer: PromiseWithResolvers<Picture>;
}

const orders: Order[] = [];
const idle: (SandboxedWorker | undefined)[] = Array(WORKERS).fill(undefined);

/** Has a real emulator draw a small picture, when its turn comes. An aborted one never settles. */
export function drawThumbnail(job: Job, look: Look, signal: AbortSignal): Promise<Picture> {
  const answer = Promise.withResolvers<Picture>();
  orders.push({ job, look, signal, answer });
  if (idle.length > 0) work(idle.pop());
  return answer.promise;
}

async function work(worker: SandboxedWorker | undefined): Promise<void> {
  for (let order = orders.shift(); order; order = orders.shift()) {
    if (order.signal.aborted) continue;
    if (worker === undefined || worker.isEnded) worker = new SandboxedWorker();
    const { job, look, signal, answer } = order;
    await worker.ask("thumbnail", job, look).then(
      (picture) => signal.aborted || answer.resolve(picture),
      (error) => signal.aborted || answer.reject(error),
    );
  }
  idle.push(worker);
}

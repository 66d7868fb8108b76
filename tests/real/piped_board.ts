import assert from "node:assert/strict";
import { open } from "../../mod.ts";
import { faultyPair } from "../support/links.ts";

/**
 * Draws `scripts`, each in a session of its own, through a faulty link to one run of a program whose
 * stdin and stdout are its serial port. Returns the last frame that the host saw.
 */
export async function drawThroughFaults(backend, scripts, program, args) {
  const signal = AbortSignal.timeout(60_000);
  const child = new Deno.Command(program, { args, stdin: "piped", stdout: "piped", signal })
    .spawn();
  const pair = faultyPair(11, { rate: 0.5 });
  const pipes = [pair.board.readable.pipeTo(child.stdin), child.stdout.pipeTo(pair.board.writable)];
  let frame;
  try {
    for (const script of scripts) {
      const g = await open(backend, { port: pair.host, link: { baudRate: 1_000_000 } });
      await script(g);
      await g.close();
      frame = g.frame();
    }
  } finally {
    pair.close();
    await Promise.allSettled(pipes);
    await child.status;
  }
  assert.equal((await child.status).code, 0);
  assert.ok(Object.values(pair.faults).every((count) => count > 0), "each fault was tried");
  return frame;
}

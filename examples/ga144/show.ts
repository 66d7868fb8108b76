/**
 * Assembles node programs, boots them on an emulated GA144, and saves what its monitor shows.
 *
 *     deno run -RW examples/ga144/show.ts out.png examples/ga144/{blue_screen,bar}.aforth
 *
 * With `out.bin` in place of `out.png`, it saves the boot stream for a real board.
 */
import { toPng } from "rasterloom";
import { assemble, bootBytes, Ga144Board, type NodeProgram } from "rasterloom/ga144";

function assembleFile(path: string): NodeProgram[] {
  try {
    return assemble(Deno.readFileSync(path));
  } catch (cause) {
    throw new Error(`${path}: ${(cause as Error).message}`, { cause });
  }
}

try {
  const [out, ...sources] = Deno.args;
  if (sources.length === 0 || !/\.(png|bin)$/i.test(out)) {
    throw new Error("usage: show.ts OUT.png|OUT.bin SOURCE...");
  }
  const bytes = bootBytes(sources.flatMap(assembleFile)), board = new Ga144Board();
  board.boot(bytes);
  const wantsPicture = /\.png$/i.test(out);
  Deno.writeFileSync(out, wantsPicture ? await toPng(board.scanOut(console.warn)) : bytes);
} catch (error) {
  console.error((error as Error).message);
  Deno.exit(1);
}

import { useEffect, useMemo } from "preact/hooks";
import { Bench } from "./bench.ts";
import type { BoardInfo } from "./board_info.ts";
import type { Setup } from "./setup.ts";

/** A bench for the life of an island. `begin` is called once the island is in a page. */
export function useBench(
  boards: readonly BoardInfo[],
  setup: Setup,
  begin = (bench: Bench): unknown => bench.begin(),
): Bench {
  const bench = useMemo(() => new Bench(boards, setup), []);
  useEffect(() => {
    begin(bench);
    return () => bench.stop();
  }, []);
  return bench;
}

import type { JSX } from "preact";
import { BoardCard } from "../site/components/board_card.tsx";
import { SourcePane } from "../site/components/source_pane.tsx";
import { Transport } from "../site/components/toolbar.tsx";
import type { Vocabulary } from "../site/content/vocabulary.ts";
import type { BoardInfo } from "../site/page/board_info.ts";
import type { Setup } from "../site/page/setup.ts";
import { toFragment } from "../site/page/share_link.ts";
import { useBench } from "../site/page/use_bench.ts";

interface Props {
  readonly boards: readonly BoardInfo[];
  readonly setup: Setup;
  readonly vocabulary: Vocabulary;
}

export default function HomeBench({ boards, setup, vocabulary }: Props): JSX.Element {
  const bench = useBench(boards, setup);
  async function carryOn(): Promise<void> {
    const isEdited = bench.setup.value.source !== setup.source;
    location.href = isEdited
      ? `/playground${await toFragment(bench.setup.value)}`
      : "/playground?example=";
  }
  return (
    <div class="bench several home">
      <div class="boards">
        {bench.runners.value.map((runner) => (
          <BoardCard key={runner.id} bench={bench} runner={runner} />
        ))}
      </div>
      <SourcePane bench={bench} name="Change anything" vocabulary={vocabulary}>
        {bench.runners.value.some((runner) => runner.isAnimation.value) && (
          <Transport bench={bench} />
        )}
        <button type="button" class="primary" onClick={carryOn}>Open in the playground</button>
      </SourcePane>
    </div>
  );
}

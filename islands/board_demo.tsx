import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { BoardCard } from "../site/components/board_card.tsx";
import { Inspector, ReplaySlider } from "../site/components/inspector.tsx";
import { Insides } from "../site/components/panels.tsx";
import { Tools, Transport, ViewControls } from "../site/components/toolbar.tsx";
import { SerialStatus } from "../site/components/serial.tsx";
import type { Example } from "../site/content/examples.ts";
import type { BoardInfo } from "../site/page/board_info.ts";
import { newSetup } from "../site/page/setup.ts";
import { useBench } from "../site/page/use_bench.ts";

interface Props {
  readonly board: BoardInfo;
  /** Those that suit the board. The first runs at once. */
  readonly examples: readonly Example[];
}

/** A board at work, with its insides, for the board's own page. */
export default function BoardDemo({ board, examples }: Props): JSX.Element {
  const [example, setExample] = useState(examples[0]);
  const bench = useBench([board], newSetup(example.source, board.name));
  const [runner] = bench.runners.value,
    trouble = bench.failure.value?.message ?? bench.notice.value;
  function choose(chosen: Example): void {
    setExample(chosen);
    bench.edit(chosen.source);
  }
  return (
    <>
      <div class="toolbar">
        <select
          aria-label="Example"
          onChange={(event) => choose(examples[event.currentTarget.selectedIndex])}
        >
          {examples.map(({ name, title }) => <option key={name}>{title}</option>)}
        </select>
        <a class="button" href={`/playground?example=${example.name}&backend=${board.name}`}>
          Edit
        </a>
        <Transport bench={bench} />
        <ViewControls bench={bench} />
        <Tools bench={bench} name={example.name} />
      </div>
      <SerialStatus bench={bench} />
      <div role="status">{trouble && <p class="notice">{trouble}</p>}</div>
      <div class="bench demo">
        <div class="boards">
          <BoardCard bench={bench} runner={runner}>
            <ReplaySlider bench={bench} runner={runner} />
          </BoardCard>
        </div>
        <Inspector bench={bench} runner={runner} />
      </div>
      <Insides runner={runner} />
    </>
  );
}

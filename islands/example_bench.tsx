import type { JSX } from "preact";
import { SourcePane } from "../site/components/source_pane.tsx";
import { Workbench } from "../site/components/workbench.tsx";
import type { BoardInfo } from "../site/page/board_info.ts";
import type { Setup } from "../site/page/setup.ts";
import { useBench } from "../site/page/use_bench.ts";

interface Props {
  readonly boards: readonly BoardInfo[];
  readonly name: string;
  readonly setup: Setup;
}

export default function ExampleBench({ boards, name, setup }: Props): JSX.Element {
  const bench = useBench(boards, setup, (bench) => {
    bench.onChange = () => history.replaceState(null, "", `?${query()}`);
    bench.begin();
  });
  const query = (): string =>
    bench.runners.value.map(({ board }) => `backend=${board.name}`).join("&");
  return (
    <Workbench bench={bench} name={name}>
      <SourcePane bench={bench} name={`${name}.ts`}>
        {setup.comparing
          ? <a class="button" href={`/gallery/${name}?${query()}`}>Inspect</a>
          : <a class="button" href={`/compare/${name}?${query()}`}>Compare</a>}
        <a class="button primary" href={`/playground?example=${name}&${query()}`}>Edit</a>
      </SourcePane>
    </Workbench>
  );
}

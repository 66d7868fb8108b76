import type { ComponentChildren, JSX } from "preact";
import type { Bench } from "../page/bench.ts";
import { BoardCard } from "./board_card.tsx";
import { CallsTable } from "./calls_table.tsx";
import { Inspector, ReplaySlider } from "./inspector.tsx";
import { Insides } from "./panels.tsx";
import { SerialStatus } from "./serial.tsx";
import { BoardChoice, Tools, Transport, ViewControls } from "./toolbar.tsx";

interface Props {
  readonly bench: Bench;
  /** Begins the names of downloads. */
  readonly name: string;
  /** The source pane. */
  readonly children: ComponentChildren;
  /** Whether there is a switch between one board and several. */
  readonly canCompare?: boolean;
}

/** A script beside one board and its inspector, or beside several boards. */
export function Workbench({ bench, name, children, canCompare }: Props): JSX.Element {
  const { comparing, source } = bench.setup.value, runners = bench.runners.value;
  const readsInput = /\bg\.input\b/.test(source);
  const [first] = runners;
  return (
    <>
      <div class="toolbar">
        <BoardChoice bench={bench} />
        {canCompare && (
          <button
            type="button"
            aria-pressed={comparing}
            onClick={() => bench.change({ comparing: !comparing })}
          >
            Compare
          </button>
        )}
        <Transport bench={bench} />
        {comparing && <ViewControls bench={bench} />}
        <Tools bench={bench} name={name} />
      </div>
      <SerialStatus bench={bench} />
      <div role="status">
        {bench.notice.value && (
          <div class="notice">
            <p>{bench.notice}</p>
            <button type="button" onClick={() => bench.notice.value = ""}>Dismiss</button>
          </div>
        )}
      </div>
      <div class={comparing ? "bench several" : "bench single"}>
        <div class={readsInput ? "boards interactive" : "boards"}>
          {runners.map((runner) => (
            <BoardCard
              key={runner.id}
              bench={bench}
              runner={runner}
              controls={!comparing && <ViewControls bench={bench} />}
            >
              {comparing
                ? <CallsTable bench={bench} runner={runner} />
                : <ReplaySlider bench={bench} runner={runner} />}
              {readsInput && (
                <p class="note">Click the screen, or Tab to it, to give it the keyboard.</p>
              )}
            </BoardCard>
          ))}
        </div>
        {children}
        {!comparing && <Inspector key={first.id} bench={bench} runner={first} />}
      </div>
      {!comparing && <Insides key={first.id} runner={first} />}
    </>
  );
}

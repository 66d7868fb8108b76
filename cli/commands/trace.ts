import type { Command } from "commander";
import { actionOf } from "../action.ts";
import { chooseBackend } from "../choose_backend.ts";
import { Drawing } from "../drawing.ts";
import { prepareOutput, refusePictureOrScript } from "../files.ts";
import {
  backendOption,
  DEFAULT_FRAMES,
  drawingCommand,
  type DrawingFlags,
  examples,
  inputPaths,
  outOption,
} from "../flags.ts";
import { withProgress } from "../progress.ts";
import { checkSettings } from "../settings.ts";
import { loadSubject } from "../subject.ts";
import { printOutcome } from "../summary.ts";

interface TraceFlags extends DrawingFlags {
  readonly backend: string;
  readonly out: string;
}

export function traceCommand(): Command {
  const options = [
    backendOption("the display").makeOptionMandatory(),
    outOption("the text file to write"),
  ];
  return drawingCommand("trace", options, DEFAULT_FRAMES)
    .description("Save a drawing's native operations as annotated text")
    .addHelpText(
      "after",
      examples(
        "trace hello.ts --backend NAME --out hello.trace",
        "trace clock.ts --backend NAME --out clock.txt --frames 2",
      ),
    )
    .action(actionOf(trace));
}

async function trace(path: string, flags: TraceFlags): Promise<void> {
  const output = prepareOutput(flags.out, inputPaths(path, flags));
  refusePictureOrScript(output, "a trace is text; end its name in .trace or .txt");
  const backend = await chooseBackend(flags.backend);
  if (!backend.opKinds?.length) {
    throw new Error(`${backend.name} has no traces; choose a hardware backend`);
  }
  checkSettings(flags.option ?? [], [backend]);
  const drawing = new Drawing(await loadSubject(path), backend, flags, { record: true });
  const { graphics } = await withProgress(flags.frames, (advance) => drawing.finish(advance));
  output.write(await graphics.export("trace"));
  printOutcome(drawing, output);
}

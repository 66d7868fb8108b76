import type { Command } from "commander";
import { toGif, toPng } from "../../mod.ts";
import { actionOf } from "../action.ts";
import { chooseBackend } from "../choose_backend.ts";
import { Drawing } from "../drawing.ts";
import { prepareOutput } from "../files.ts";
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

interface DrawFlags extends DrawingFlags {
  readonly backend: string;
  readonly out: string;
}

export function drawCommand(): Command {
  const options = [
    backendOption("the display").makeOptionMandatory(),
    outOption("a .png of the last frame, or a .gif of them all"),
  ];
  return drawingCommand("draw", options, DEFAULT_FRAMES)
    .description("Draw on one backend and save what its screen shows")
    .addHelpText(
      "after",
      examples(
        "draw hello.ts --backend NAME --out hello.png --watch",
        "draw clock.ts --backend NAME --out clock.gif --frames 60",
        "draw photo.jpg --backend ./my_display.ts --out photo.png --json",
      ),
    )
    .action(actionOf(draw));
}

async function draw(path: string, flags: DrawFlags): Promise<void> {
  const output = prepareOutput(flags.out, inputPaths(path, flags), [".png", ".gif"]);
  const backend = await chooseBackend(flags.backend);
  checkSettings(flags.option ?? [], [backend]);
  const drawing = new Drawing(await loadSubject(path), backend, flags);
  const bytes = await withProgress(flags.frames, async (advance) => {
    if (output.extension === ".gif") return await toGif(drawing.frames(advance));
    return await toPng((await drawing.finish(advance)).frame);
  });
  output.write(bytes);
  printOutcome(drawing, output);
}

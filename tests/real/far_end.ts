import { resolveOptions } from "../../api/backend/options.ts";
import { findBackend } from "../../mod.ts";
import { portPair } from "../support/links.ts";

/** Runs `work` while a backend's own far end listens. Returns the frames that it showed. */
export async function withFarEnd(name, work, pair = portPair()) {
  const backend = findBackend(name), options = resolveOptions(name, backend.options);
  const { board } = await backend.open(options), frames = [];
  const answering = backend.wire.answer(pair.board, board, options, () => {
    frames.push(board.scanOut(() => {}));
  });
  try {
    await work(pair);
  } finally {
    pair.close();
    await answering;
  }
  return frames;
}

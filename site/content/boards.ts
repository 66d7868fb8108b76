import { backends } from "../../mod.ts";
import { type BoardInfo, describeBoard } from "../page/board_info.ts";

export const BOARDS: readonly BoardInfo[] = backends.map(describeBoard);

/** The home page shows these, and a comparison starts with them. */
export const MAIN_BOARDS: readonly string[] = BOARDS.slice(0, 4).map(({ name }) => name);

export function findBoard(name: string | null): BoardInfo | undefined {
  return BOARDS.find((board) => board.name === name);
}

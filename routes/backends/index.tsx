import type { JSX } from "preact";
import BoardTiles from "../../islands/board_tiles.tsx";
import { BOARDS } from "../../site/content/boards.ts";
import { readManual } from "../../site/content/manual.ts";
import { STARTER } from "../../site/content/starter.ts";
import type { Handler, Titled } from "../../site/route.ts";

export const handler: Handler<Titled> = { GET: () => ({ data: { title: "Boards" } }) };

export default function BoardsPage(): JSX.Element {
  const boards = BOARDS.map((board) => {
    return { ...board, summary: readManual(`backends/${board.name}`)?.summary ?? "" };
  });
  return (
    <>
      <div class="intro">
        <h1>Boards</h1>
        <p>
          One script on each. A board’s page shows it at work, and says what we assume about it.
        </p>
      </div>
      <BoardTiles boards={boards} source={STARTER} />
    </>
  );
}

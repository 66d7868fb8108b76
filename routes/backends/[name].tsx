import type { JSX } from "preact";
import BoardDemo from "../../islands/board_demo.tsx";
import { ManualBody, Prose } from "../../site/components/manual.tsx";
import { NotFound } from "../../site/components/not_found.tsx";
import { findBoard } from "../../site/content/boards.ts";
import { type Example, listExamples } from "../../site/content/examples.ts";
import { readManual } from "../../site/content/manual.ts";
import { type Handler, NOT_FOUND, type PageProps, type Titled } from "../../site/route.ts";

/** A still picture, which the inspector can open at once. */
const FIRST_EXAMPLE = "hello";

export const handler: Handler<Titled> = {
  GET({ params }) {
    const board = findBoard(params.name);
    return board ? { data: { title: board.title } } : NOT_FOUND;
  },
};

export default function BoardPage({ params }: PageProps<Titled>): JSX.Element {
  const board = findBoard(params.name);
  if (board === undefined) return <NotFound />;
  const page = readManual(`backends/${board.name}`);
  const rank = ({ name, boards }: Example) =>
    name === FIRST_EXAMPLE ? 0 : boards.length > 0 ? 1 : 2;
  const examples = listExamples()
    .filter(({ boards }) => boards.length === 0 || boards.includes(board.name))
    .sort((a, b) => rank(a) - rank(b));
  return (
    <>
      <div class="intro">
        <h1>{page?.title ?? board.title}</h1>
        {page && <Prose html={page.lead} />}
        <p class="contents">
          {page?.sections.map(({ id, title }) => <a key={id} href={`#${id}`}>{title}</a>)}
        </p>
      </div>
      <BoardDemo board={board} examples={examples} />
      {page && <ManualBody page={page} />}
    </>
  );
}

import type { JSX } from "preact";
import Playground from "../islands/playground.tsx";
import { BOARDS } from "../site/content/boards.ts";
import { findExample, listExamples, setupOf } from "../site/content/examples.ts";
import { STARTER } from "../site/content/starter.ts";
import { VOCABULARY } from "../site/content/vocabulary.ts";
import type { Handler, PageProps, Titled } from "../site/route.ts";

export const handler: Handler<Titled> = { GET: () => ({ data: { title: "Playground" } }) };

export default function PlaygroundPage({ url: { searchParams } }: PageProps<Titled>): JSX.Element {
  const script = findExample(searchParams.get("example")) ?? { source: STARTER, boards: [] };
  const examples = listExamples().map(({ name, title }) => ({ name, title }));
  return (
    <>
      <h1 class="unseen">Playground</h1>
      <Playground
        boards={BOARDS}
        setup={setupOf(script, searchParams)}
        isExample={searchParams.has("example")}
        examples={[{ name: "", title: "The starting script" }, ...examples]}
        vocabulary={VOCABULARY}
      />
    </>
  );
}

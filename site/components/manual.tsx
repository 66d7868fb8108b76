// deno-lint-ignore-file react-no-danger -- The HTML is made from the project's own docs.
import type { JSX } from "preact";
import type { ManualPage } from "../content/manual.ts";

export function Prose({ html }: { readonly html: string }): JSX.Element {
  return <div class="prose" dangerouslySetInnerHTML={{ __html: html }} />;
}

/** A page of the docs after its opening paragraph, beside a list of its sections. */
export function ManualBody({ page }: { readonly page: ManualPage }): JSX.Element {
  return (
    <div class="manual">
      <Prose html={page.body} />
      {page.sections.length > 1 && (
        <nav aria-label="On this page">
          {page.sections.map(({ id, title }) => <a key={id} href={`#${id}`}>{title}</a>)}
        </nav>
      )}
    </div>
  );
}

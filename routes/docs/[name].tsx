import type { JSX } from "preact";
import { ManualBody } from "../../site/components/manual.tsx";
import { NotFound } from "../../site/components/not_found.tsx";
import { findManual, type ManualPage } from "../../site/content/manual.ts";
import { type Handler, NOT_FOUND, type PageProps, type Titled } from "../../site/route.ts";

type Data = Titled & { readonly page?: ManualPage };

export const handler: Handler<Data> = {
  GET({ params }) {
    const page = findManual(`/docs/${params.name}`);
    return page ? { data: { title: page.title, page } } : NOT_FOUND;
  },
};

export default function DocPage({ data: { page } }: PageProps<Data>): JSX.Element {
  if (page === undefined) return <NotFound />;
  return (
    <>
      <div class="intro">
        <h1>{page.title}</h1>
      </div>
      <ManualBody page={{ ...page, body: page.lead + page.body }} />
    </>
  );
}

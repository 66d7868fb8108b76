import type { JSX } from "preact";
import { addressOfPage, manualPages, readManual } from "../../site/content/manual.ts";
import type { Handler, Titled } from "../../site/route.ts";

export const handler: Handler<Titled> = { GET: () => ({ data: { title: "Docs" } }) };

export default function DocsPage(): JSX.Element {
  const pages = manualPages().filter((page) => addressOfPage(page).startsWith("/docs/"));
  return (
    <>
      <div class="intro">
        <h1>Docs</h1>
        <p>
          Each of the <a href="/backends">boards</a> has a page of its own as well.
        </p>
      </div>
      <div class="leads">
        {pages.map((page) => {
          const { title, summary, sections } = readManual(page)!;
          return (
            <section key={page}>
              <h2>
                <a href={addressOfPage(page)}>{title}</a>
              </h2>
              <p>{sections.map(({ title }) => title).join(" · ") || summary}</p>
            </section>
          );
        })}
      </div>
    </>
  );
}

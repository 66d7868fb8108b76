import type { JSX } from "preact";
import Gallery from "../../islands/gallery.tsx";
import { BOARDS, MAIN_BOARDS } from "../../site/content/boards.ts";
import { listExamples } from "../../site/content/examples.ts";
import type { Handler, Titled } from "../../site/route.ts";

export const handler: Handler<Titled> = { GET: () => ({ data: { title: "Gallery" } }) };

export default function GalleryPage(): JSX.Element {
  return (
    <>
      <div class="intro">
        <h1>Gallery</h1>
        <p>Each is one short script. Open it to play it, inspect it, compare boards or edit it.</p>
      </div>
      <Gallery boards={BOARDS} mainBoards={MAIN_BOARDS} examples={listExamples()} />
    </>
  );
}

import type { JSX } from "preact";
import HomeBench from "../islands/home_bench.tsx";
import { BOARDS, MAIN_BOARDS } from "../site/content/boards.ts";
import { STARTER } from "../site/content/starter.ts";
import { VOCABULARY } from "../site/content/vocabulary.ts";
import { newSetup } from "../site/page/setup.ts";
import type { Handler, Titled } from "../site/route.ts";

export const handler: Handler<Titled> = { GET: () => ({ data: { title: "" } }) };

export default function Home(): JSX.Element {
  const setup = { ...newSetup(STARTER, MAIN_BOARDS[0], MAIN_BOARDS), comparing: true };
  return (
    <>
      <div class="intro hero">
        <h1>Draw once. See what each board makes of it.</h1>
        <p>
          rasterloom compiles every drawing call into the native operations of old and odd display
          hardware, and runs them on an emulator. What a board cannot show is approximated and
          reported, never faked.
        </p>
      </div>
      <HomeBench boards={BOARDS} setup={setup} vocabulary={VOCABULARY} />
      <div class="leads">
        <section>
          <h2>
            <a href="/playground">From a call to the bus</a>
          </h2>
          <p>
            In the playground a line of source, its native ops and its pixels light up together.
            Replay the ops one by one, and watch the board’s insides change.
          </p>
        </section>
        <section>
          <h2>
            <a href="/gallery">Work within the limits</a>
          </h2>
          <p>
            The gallery has still pictures, animations and games. Set any of them on several boards
            at once, with each call’s cost and fidelity.
          </p>
        </section>
        <section>
          <h2>
            <a href="/backends">Take it to the hardware</a>
          </h2>
          <p>
            The same ops download as programs, PROM images and boot streams, or go live over a
            serial port. Each board’s page says how it works and what we assume.
          </p>
        </section>
      </div>
    </>
  );
}

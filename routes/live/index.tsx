import type { JSX } from "preact";
import LiveBench from "../../islands/live_bench.tsx";
import { NotFound } from "../../site/components/not_found.tsx";
import { BOARDS } from "../../site/content/boards.ts";
import { liveFeed } from "../../site/content/live_feed.ts";
import { type Handler, NOT_FOUND, type Titled } from "../../site/route.ts";

export const handler: Handler<Titled> = {
  GET: () => liveFeed.isOn ? { data: { title: "Live" } } : NOT_FOUND,
};

export default function LivePage(): JSX.Element {
  if (!liveFeed.isOn) return <NotFound />;
  return (
    <>
      <h1 class="unseen">Your script, live</h1>
      <LiveBench boards={BOARDS} />
    </>
  );
}

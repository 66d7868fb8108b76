import { NotFound } from "../../site/components/not_found.tsx";
import { liveFeed } from "../../site/content/live_feed.ts";
import { type Handler, NOT_FOUND, type Titled } from "../../site/route.ts";

// The feed holds the user's source. Another site must not read it by pointing its name at us.
const OWN_NAMES = ["127.0.0.1", "localhost"];

export const handler: Handler<Titled> = {
  GET: ({ url }) =>
    liveFeed.isOn && OWN_NAMES.includes(url.hostname) ? liveFeed.subscribe() : NOT_FOUND,
};

export default NotFound;

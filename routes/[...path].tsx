import { NotFound } from "../site/components/not_found.tsx";
import { type Handler, NOT_FOUND, type Titled } from "../site/route.ts";

export const handler: Handler<Titled> = { GET: () => NOT_FOUND };

export default NotFound;

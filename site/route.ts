/** The part of Fresh's route types that the site uses. Fresh's own fit these. */
import type { ComponentType } from "preact";

export interface RouteContext {
  readonly req: Request;
  readonly url: URL;
  readonly params: Readonly<Record<string, string>>;
}

/** Every page's data names it, for `<title>`. */
export interface Titled {
  readonly title: string;
}

export interface PageProps<Data> extends RouteContext {
  readonly data: Data;
}

export interface WrapperProps extends PageProps<Titled> {
  readonly Component: ComponentType;
}

export interface Handler<Data> {
  GET(context: RouteContext): Response | { data: Data; status?: number };
}

export const NOT_FOUND = { data: { title: "Not found" }, status: 404 };

import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

let instances = 0;

export function hasModuleExtension(path: string): boolean {
  return /\.(m?[jt]s|[jt]sx)$/i.test(path);
}

/** A module's default export. Each call runs the module afresh, so its variables start anew. */
export async function importDefault(path: string): Promise<unknown> {
  const module = await import(`${pathToFileURL(resolve(path))}?instance=${++instances}`);
  return module.default;
}

import { type Image, loadImage, type Script } from "../mod.ts";
import { concerning } from "./failure.ts";
import { readInput } from "./files.ts";
import { hasModuleExtension, importDefault } from "./user_module.ts";

/** What a command draws: its SCRIPT or IMAGE argument. */
export interface Subject {
  readonly path: string;
  /** A script that has not run before, so that one board's run cannot affect the next. */
  newScript(): Promise<Script>;
}

export async function loadSubject(path: string): Promise<Subject> {
  const bytes = readInput(hasModuleExtension(path) ? "script" : "image", path);
  if (hasModuleExtension(path) && isText(bytes)) {
    return { path, newScript: () => importScript(path) };
  }
  const image = await concerning(path, () => loadImage(bytes));
  return { path, newScript: () => Promise.resolve(showing(image)) };
}

function isText(bytes: Uint8Array): boolean {
  const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe;
  return isUtf16 || !bytes.subarray(0, 64).includes(0);
}

async function importScript(path: string): Promise<Script> {
  const script = await importDefault(path);
  if (typeof script === "function") return script as Script;
  throw new Error(`${path} has no default function; write "export default function (g) { … }"`);
}

/** A script that centres the image, as large as fits, in its own shape whatever the dots' shape. */
function showing(image: Image): Script {
  return (g) => {
    const widthInDots = image.width / g.screen.pixelAspect;
    const scale = Math.min(g.width / widthInDots, g.height / image.height);
    const width = Math.max(1, Math.round(widthInDots * scale));
    const height = Math.max(1, Math.round(image.height * scale));
    const x = Math.floor((g.width - width) / 2);
    const y = Math.floor((g.height - height) / 2);
    g.image(x, y, image, { size: [width, height] });
  };
}

import { bitmap, open } from "../../mod.ts";

/** Text that would end a comment, join lines or start a directive, if it were let. */
export const HOSTILE_TEXT = '*/ #error "out" /* ??/\n#error \\\r\u2028\'é\\';

export const PAUSES = [0.05, 0.02];

/** Three frames that use fills, tiles, copies both ways, sprites and xor, which must not run twice. */
export async function animation(g) {
  g.fillRect(10, 10, 200, 90);
  g.fillRect(230, 10, 40, 120, { color: "#808080" });
  g.text(16, 140, HOSTILE_TEXT);
  const sprite = g.sprite(bitmap(["#.#", ".#.", "###"]), 300, 20);
  await g.present({ seconds: PAUSES[0] });
  g.rasterCopy(10, 80, 50, 80, 13, 85);
  g.rasterCopy(16, 140, 70, 13, 100, 190);
  g.fillCircle(200, 60, 40, { op: "xor" });
  sprite.moveTo(305, 24);
  await g.present({ seconds: PAUSES[1] });
  g.line(0, 230, 400, 3, { op: "xor" });
  await g.present({ seconds: 0 });
}

export async function recorded(backend, script = animation, options = {}) {
  const g = await open(backend, { record: true, ...options });
  await script(g);
  return g;
}

/** Ops from a list of `[kind, address, data]`. */
export function opsOf(list) {
  return {
    length: list.length,
    kinds: Uint8Array.from(list, ([kind]) => kind),
    addresses: Uint32Array.from(list, ([, address]) => address),
    data: Uint32Array.from(list, ([, , data]) => data),
  };
}

/** The lines of an outside program's log, each a letter and two numbers. */
export function parseLog(text) {
  return text.split("\n").filter(Boolean).map((line) => {
    const [letter, address, data] = line.split(" ");
    return [letter, Number(address), Number(data)];
  });
}

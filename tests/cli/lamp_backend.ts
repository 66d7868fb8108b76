import { type Backend, fonts } from "rasterloom";

/** A user's display: one lamp, whose red is an option and whose green is a file's first byte. */
export default {
  name: "lamp",
  title: "Signal lamp",
  options: {
    red: { description: "brightness", default: 0x10, min: 0, max: 255, hex: true },
    rom: { description: "colour table", default: "", file: true },
    fuse: { description: "state of the fuse", default: "good", choices: ["good", "blown"] },
  },
  opKinds: [{ name: "light", dataBits: 16 }],
  open({ red, rom, fuse }) {
    if (fuse === "blown") throw new Error("the fuse has blown");
    const green = parseInt(String(rom).slice(0, 2) || "0", 16);
    let color = 0;
    return {
      width: 1,
      height: 1,
      screen: { pixelAspect: 1, colors: 65_536, dot: [1, 1] },
      font: fonts["5x7"],
      compiler: { compile: (_scene, out) => out.emit(0, 0, Number(red) << 8 | green) },
      board: {
        run(ops) {
          if (ops.length > 0) color = ops.data[ops.length - 1];
          return ops.length * 0.002;
        },
        scanOut: () => (
          { width: 1, height: 1, rgba: Uint8ClampedArray.of(color >> 8, color & 255, 0, 255) }
        ),
      },
    };
  },
} satisfies Backend;

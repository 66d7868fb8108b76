import { type Backend, findBackend } from "rasterloom";

/** A user's display of 64×24 dots, each twice as tall as it is wide. */
export default {
  name: "wide",
  async open() {
    const { width, height, screen, font, board, compiler } = await findBackend("reference")
      .open({}, [64, 24]);
    return { width, height, font, board, compiler, screen: { ...screen, pixelAspect: 0.5 } };
  },
} satisfies Backend;

import { SerialLine } from "../../api/wire/serial_line.ts";
import { findBackend } from "../../mod.ts";

/** Every byte value, among them those that a terminal would act on, and more than a pty holds. */
export const STREAM = Uint8Array.from({ length: 100_000 }, (_, index) => index * 7 + (index >> 8));

const serial = { baudRate: 921_600, dataBits: 8, parity: "none", stopBits: 1 };

/** Its set-up asks for a reset, sends `STREAM` as it is, and prints the answer. */
export default {
  ...findBackend("ft1024"),
  name: "raw",
  wire: {
    serial,
    async connect(port, _options, hooks) {
      await hooks.prompt("Press the reset button.");
      const line = new SerialLine(port, serial, hooks);
      await line.write(STREAM);
      console.log(`answer: ${await line.readUntilQuiet(0.2, "the receipt")}`);
      return { send: () => Promise.resolve(), close: () => Promise.resolve(line.release()) };
    },
  },
};

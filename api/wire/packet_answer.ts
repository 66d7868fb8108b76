import type { Port } from "../backend/wire.ts";
import { encodeReply, ENDS_FRAME, PacketReader } from "./packet.ts";
import type { Loader } from "./packet_link.ts";
import { SerialLine } from "./serial_line.ts";

/** The board's end of the checked protocol: plays a loader until the port closes. */
export async function answerAsLoader(
  port: Port,
  loader: Loader,
  runPayload: (payload: Uint8Array) => void,
  onFrame: () => void | Promise<void>,
): Promise<void> {
  const line = new SerialLine(port, loader.serial), reader = new PacketReader();
  let last = 0;
  try {
    for await (const bytes of line.incoming()) {
      for (const byte of bytes) {
        const packet = reader.push(byte);
        if (packet === undefined) continue;
        const isNew = packet !== "damaged" && packet.sequence !== last;
        if (isNew) {
          last = packet.sequence;
          runPayload(packet.payload);
        }
        // The reply goes first: `onFrame` may be slow, or may end the program.
        await line.reply(encodeReply(loader.tag, last));
        if (isNew && last & ENDS_FRAME) await onFrame();
      }
    }
  } finally {
    line.release();
  }
}

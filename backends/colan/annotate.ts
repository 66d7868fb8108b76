import { hex } from "../../api/support/wording.ts";
import { Executive, type NodeEvent, runsOf } from "./executive.ts";
import { COLOR_NAMES } from "./monitors.ts";
import type { Packet } from "./packet_parser.ts";
import { baudRateOf, BOX, KEY_NAMES, PAGE_KEYS, SPACE, TASK, TASK_NAMES } from "./protocol.ts";

/** Puts bytes into words, by following the node's control program. */
export function annotateBytes(): (kind: number, address: number, byte: number) => string {
  const node = new Executive();
  let packet = "";
  return (_kind, _address, byte) => {
    const { reading, inPacket } = node, outcome = node.receive(byte).flatMap(wordsFor);
    const printable = byte >= SPACE && byte < BOX, character = String.fromCharCode(byte);
    if (reading !== "packets") {
      const key = reading === "file" && PAGE_KEYS.includes(byte) ? undefined : KEY_NAMES[byte];
      const text = printable ? `"${character}"` : byte === BOX ? "box" : key ?? "ignored";
      return [text, ...outcome].join("; ");
    }
    if (!inPacket && !node.inPacket) return ["between packets", ...outcome].join("; ");
    packet = character === "{" ? "{" : packet + (printable ? character : "?");
    return node.inPacket ? packet : `${packet} ${outcome.join("; ") || "is not a packet"}`;
  };
}

function wordsFor(event: NodeEvent): string[] {
  if (event.kind === "packet") return [packetText(event.packet)];
  if (event.kind === "file") return [`the file's ${event.bytes.length} bytes show`];
  if (event.kind === "reply") return [`the node sends ${event.reply.name}`];
  return event.kind === "warning" ? [event.message] : [];
}

function packetText(packet: Packet): string {
  const { task, start, finish, data: [argument] } = packet, runs = runsOf(packet);
  if (runs === 0) return "is discarded";
  let text = `task ${hex(task, 2)}: ${TASK_NAMES[task]}`;
  if (task === TASK.baudRate) text += ` to ${Math.round(baudRateOf(argument))}`;
  if (task === TASK.color) text += ` to ${COLOR_NAMES[argument & 3]}`;
  if (start !== "at once") text += `, ${start}`;
  return finish === "once" ? text : `${text}, ${finish === "counted" ? `${runs} times` : finish}`;
}

import { PACKET_END, PACKET_START } from "./protocol.ts";

/** The six meanings are the thesis's. Which symbol has which is assumed, but for `!` and `.`. */
const SYMBOLS = {
  start: { "!": "at once", ":": "queued", "?": "queued until $" },
  finish: { ".": "once", "+": "for ever", "*": "counted" },
} as const;

type Prefix = keyof typeof SYMBOLS.start;
type Postfix = keyof typeof SYMBOLS.finish;

export interface Packet {
  readonly address: number;
  readonly start: (typeof SYMBOLS.start)[Prefix];
  readonly task: number;
  readonly finish: (typeof SYMBOLS.finish)[Postfix];
  readonly data: readonly number[];
}

const BODY = /^([\dA-F]{2})([!:?])([\dA-F]{2})([.+*])((?:[\dA-F]{2}){0,5})$/;
const LONGEST_BODY = 16;

/** Finds packets in a stream of bytes. `{` always starts afresh. */
export class PacketParser {
  #body: string | undefined;

  get inPacket(): boolean {
    return this.#body !== undefined;
  }

  /** Returns a packet at its last byte, if it is well formed. */
  push(byte: number): Packet | undefined {
    const body = this.#body;
    if (byte === PACKET_START) this.#body = "";
    else if (body === undefined) return undefined;
    else if (byte !== PACKET_END && body.length < LONGEST_BODY) {
      this.#body = body + String.fromCharCode(byte);
    } else {
      this.#body = undefined;
      if (byte === PACKET_END) return parse(body);
    }
    return undefined;
  }
}

function parse(body: string): Packet | undefined {
  const [, address, prefix, task, postfix, data] = BODY.exec(body) ?? [];
  return address === undefined ? undefined : {
    address: parseInt(address, 16),
    start: SYMBOLS.start[prefix as Prefix],
    task: parseInt(task, 16),
    finish: SYMBOLS.finish[postfix as Postfix],
    data: (data.match(/../g) ?? []).map((pair) => parseInt(pair, 16)),
  };
}

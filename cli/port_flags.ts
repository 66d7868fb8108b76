/** What `send` and `emulate` share. */
import { InvalidArgumentError, Option } from "commander";
import { type Backend, backends, type SerialSettings, type Wire } from "../mod.ts";

type Framing = Omit<SerialSettings, "baudRate">;

export interface PortFlags {
  readonly port: string;
  readonly baud?: number;
  readonly framing?: Framing;
}

const PARITIES = { N: "none", E: "even", O: "odd" } as const;

export function portOptions(): Option[] {
  return [
    new Option("-p, --port <device>", "the serial device, such as /dev/ttyUSB0")
      .makeOptionMandatory(),
    new Option("--baud <rate>", "the port's speed, if not the board's usual one")
      .argParser(parseBaud),
    new Option("--framing <8N1>", "data bits, parity and stop bits, if not the board's usual ones")
      .argParser(parseFraming),
  ];
}

export function wireOf(backend: Backend): Wire {
  if (backend.wire) return backend.wire;
  const names = backends.filter(({ wire }) => wire).map(({ name }) => name).join(", ");
  throw new Error(`${backend.name} cannot be reached through a port; choose from ${names}`);
}

export function serialSettings({ serial }: Wire, { baud, framing }: PortFlags): SerialSettings {
  return { ...serial, ...framing, baudRate: baud ?? serial.baudRate };
}

/** Such as `9600 baud, 8N1`. */
export function describeSerial({ baudRate, dataBits, parity, stopBits }: SerialSettings): string {
  return `${baudRate} baud, ${dataBits}${parity[0].toUpperCase()}${stopBits}`;
}

function parseBaud(text: string): number {
  const rate = Number(text.replace(/[,_]/g, ""));
  if (Number.isSafeInteger(rate) && rate > 0) return rate;
  throw new InvalidArgumentError("Give a rate such as 9600.");
}

function parseFraming(text: string): Framing {
  const match = /^([78])([NEO])([12])$/.exec(text.toUpperCase().replace(/[\s,/-]/g, ""));
  if (!match) {
    throw new InvalidArgumentError("Give 7 or 8, then N, E or O, then 1 or 2, such as 8N1.");
  }
  return {
    dataBits: match[1] === "7" ? 7 : 8,
    parity: PARITIES[match[2] as keyof typeof PARITIES],
    stopBits: match[3] === "1" ? 1 : 2,
  };
}

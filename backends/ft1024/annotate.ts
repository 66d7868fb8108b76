import { hex } from "../../api/support/wording.ts";
import {
  CONTROL_REGISTER,
  FUNCTION_REGISTER,
  READ,
  SELECT_COMMAND,
  SELECT_MASK,
  SELECT_SOURCE,
  UPDATE,
  VIDEO_ENABLE,
  WIDTH_REGISTER,
} from "./bus.ts";

/** Starts putting bus cycles into words. It follows the registers, so it must see every cycle. */
export function annotateCycles(): (kind: number, address: number, data: number) => string {
  const coordinates = new Int32Array(8);
  let width = 16;

  function command(address: number, data: number): string {
    switch (FUNCTION_REGISTER | address & 6) {
      case FUNCTION_REGISTER:
        return `function = ${functionText(data & 0xff)}`;
      case WIDTH_REGISTER:
        width = data & 15 || 16;
        return `width = ${width}`;
      case CONTROL_REGISTER:
        return `control: ${controlText(data)}`;
      default:
        return "clear interrupt";
    }
  }

  return (kind, address, data) => {
    const loaded = address >> 11 & 7;
    coordinates[loaded] = address >> 1 & 0x3ff;
    const place = `(${coordinates[loaded & 6]}, ${coordinates[loaded | 1]})`;
    const select = address & 3 << 14;
    const register = select === SELECT_SOURCE ? "source" : select === SELECT_MASK ? "mask" : "";
    const isCommand = select === SELECT_COMMAND && kind !== READ;

    const effects: string[] = [];
    // At the usual command offsets, the load of X3 is only a side effect.
    if (!isCommand || (address & ~6) !== FUNCTION_REGISTER) {
      effects.push(`${"XY"[loaded & 1]}${loaded >> 1} = ${coordinates[loaded]}`);
    }
    if (isCommand) effects.push(command(address, data));
    else if (kind === READ) {
      effects.push(register ? `read ${place} into ${register}` : "read latch");
    } else if (register) effects.push(`${register} = ${bitsText(data)}`);
    if (address & UPDATE) effects.push(`update ${width} at ${place}`);
    return effects.join(", ");
  };
}

/** A word as pixels, with bit 15 on the left. */
export function bitsText(word: number): string {
  let text = "";
  for (let bit = 15; bit >= 0; bit--) text += word >> bit & 1 ? "#" : ".";
  return text;
}

export function controlText(control: number): string {
  const interrupt = control & 1 << 8 ? `on line ${control >> 13 & 7}` : "off";
  return `video ${control & VIDEO_ENABLE ? "on" : "off"}, interrupt ${interrupt}`;
}

/** The functions of source and destination alone, by truth table: X11's name, and the formula. */
const TWO_INPUT_FUNCTIONS = [
  ["clear", "0"],
  ["nor", "~(S | D)"],
  ["andInverted", "~S & D"],
  ["copyInverted", "~S"],
  ["andReverse", "S & ~D"],
  ["invert", "~D"],
  ["xor", "S ^ D"],
  ["nand", "~(S & D)"],
  ["and", "S & D"],
  ["equiv", "~(S ^ D)"],
  ["noop", "D"],
  ["orInverted", "~S | D"],
  ["copy", "S"],
  ["orReverse", "S | ~D"],
  ["or", "S | D"],
  ["set", "1"],
] as const;

/** A truth table as a formula in destination, source and mask, such as `CA: M ? S : D`. */
export function functionText(table: number): string {
  const [name, insideMask] = TWO_INPUT_FUNCTIONS[table >> 4];
  const [, outsideMask] = TWO_INPUT_FUNCTIONS[table & 15];
  const formula = insideMask === outsideMask
    ? `${insideMask} (${name})`
    : `M ? ${insideMask} : ${outsideMask}`;
  return `${hex(table, 2)}: ${formula}`;
}

/** The whole video system: every node's source, placed and routed. */
import { assemble } from "../asm/assemble.ts";
import type { NodeProgram } from "../asm/program.ts";
import { dacWord } from "../dac.ts";
import * as beam from "./beam_programs.ts";
import { type Calibration, figuresOf } from "./calibration.ts";
import * as edges from "./edge_programs.ts";
import { type Generator, generatorSource } from "./generator.ts";
import { type Link, linkBetween, linksAlong, toward } from "./link.ts";
import * as MAP from "./node_map.ts";
import { CHANNELS, FIRST_SUPPLIER, SUPPLY, WORDS_IN_STORE_NODE } from "./node_map.ts";
import { listenSource, startSource, syncSource } from "./timing_programs.ts";

export const PALETTE_SIZE = 32;
const GUNS = ["red", "green", "blue"];

/** What differs from one picture to the next. */
export interface Content {
  /** For each colour, the three DACs' levels. */
  readonly levels: readonly (readonly number[])[];
  readonly store: readonly number[];
  readonly generators: readonly Generator[];
}

/** The nodes that are the same for every picture. */
export function fixedSources(calibration: Calibration): string[] {
  const { PACK, SCALE, COLOR, TEE, BEAM, FORK, CROSSING, GATE, SLACK } = MAP;
  const figures = figuresOf(calibration);
  const forks = toward(FORK, ...CHANNELS.map((path) => path[1]));
  const fork = { id: FORK, input: toward(FORK, BEAM), output: forks };
  return [
    syncSource(figures),
    startSource(),
    listenSource(figures),
    beam.wireSource(supplyLink(1), "Wire: corners, to the merge."),
    edges.mergeSource(),
    edges.teeSource(),
    ...linksAlong(MAP.RING).map(edges.ringSource),
    beam.colorSource(linkBetween(TEE, COLOR, SCALE)),
    beam.scaleSource(linkBetween(COLOR, SCALE, PACK)),
    beam.packSource(figures),
    ...MAP.BANKS.map(linksAlong).flatMap((bank) => {
      return bank.map((link, index) => beam.bankSource(link, bank.length - 1 - index));
    }),
    beam.gateSource(toward(GATE, SLACK[1])),
    ...linksAlong(SLACK).map((link) => beam.wireSource(link, "Wire: slack before the beam.")),
    beam.beamSource(linkBetween(SLACK.at(-2)!, BEAM, FORK)),
    beam.wireSource(fork, "Fork: writes each colour to all three guns' wires at once."),
    ...CHANNELS.flatMap((path, gun) =>
      linksAlong(path).map((link) => {
        if (link.id !== CROSSING) return beam.wireSource(link, `Wire: to the ${GUNS[gun]} DAC.`);
        const input = `${link.input}+${toward(CROSSING, MAP.START)}`;
        const output = `${link.output}+${toward(CROSSING, MAP.LISTEN)}`;
        return beam.wireSource({ ...link, input, output }, "Wire: blue, and Start across it.");
      })
    ),
  ];
}

/** The node at a place in `SUPPLY`. The last has nothing behind it. */
export function supplyLink(place: number): Link {
  return linkBetween(SUPPLY[place + 1] ?? SUPPLY[place - 1], SUPPLY[place], SUPPLY[place - 1]);
}

/** The node that holds a store word. */
export function storeNodeOf(index: number, generators: number): number {
  return SUPPLY[FIRST_SUPPLIER + generators + 1 + Math.floor(index / WORDS_IN_STORE_NODE)];
}

export function paletteSource(gun: number, words: number[]): string {
  const [from, id] = CHANNELS[gun].slice(-2);
  return beam.dacSource(id, toward(id, from), GUNS[gun], words);
}

function contentSources({ levels, store, generators }: Content): string[] {
  const sources = GUNS.map((_, gun) => {
    const level = (_: unknown, color: number) => dacWord(levels[color]?.[gun] ?? 0);
    return paletteSource(gun, Array.from({ length: PALETTE_SIZE }, level));
  });
  let place = FIRST_SUPPLIER;
  for (const generator of generators) sources.push(generatorSource(supplyLink(place++), generator));
  sources.push(edges.unpackSource(supplyLink(place++)));
  for (let from = 0; from < store.length; from += WORDS_IN_STORE_NODE) {
    const words = store.slice(from, from + WORDS_IN_STORE_NODE);
    sources.push(edges.storeSource(supplyLink(place++), words, store.length - from - words.length));
  }
  return sources;
}

export class VideoSystem {
  readonly #fixed: readonly NodeProgram[];

  constructor(calibration: Calibration) {
    this.#fixed = assemble(fixedSources(calibration).join(""));
  }

  programs(content: Content): NodeProgram[] {
    return [...this.#fixed, ...assemble(contentSources(content).join(""))];
  }
}

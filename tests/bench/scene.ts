// How much more a navigation step costs in a scene of 100,000 nodes than in one of 1,000.

import type { Scene, SceneNode } from "../../recorder/scene/schema.ts";
import { Replayer, type ReplayerOptions } from "../../replay/replayer.ts";
import { synth } from "../../replay/synth/synth.ts";

const SMALL_NODES = 1_000;
const LARGE_NODES = 100_000;
const ROUNDS = 9;
/** A burst of steps fits in the small scene, and each burst starts somewhere else. */
const STEPS_IN_BURST = 20;
const BURSTS = 40;
const ROW_PX = 20;

/** Half is one long table and half is flat prose, so every kind of step has far to look. */
function sceneOf(nodes: number): { scene: Scene; rows: number } {
  const rows = Math.round(nodes / 12);
  const at = (row: number, column = 0): Pick<SceneNode, "rect"> => ({
    rect: [column * 200, row * ROW_PX, 200, ROW_PX],
  });
  const prose = Array.from({ length: rows }, (_, row): SceneNode[] => [
    { role: "heading", level: 2, name: `Part ${row}`, ...at(row) },
    {
      role: "paragraph",
      children: [
        { role: "text", text: `Text number ${row} has a `, ...at(row, 1) },
        { role: "link", name: "link", children: [{ role: "text", text: "link", ...at(row, 2) }] },
        { role: "text", text: " in it.", ...at(row, 3) },
      ],
    },
  ]).flat();
  const table = Array.from({ length: rows }, (_, row): SceneNode => ({
    role: "row",
    children: [0, 1, 2, 3, 4].map((column) => ({
      role: row === 0 ? "columnheader" : column === 0 ? "rowheader" : "cell",
      name: `${row}.${column}`,
      ...at(rows + row, column),
    })),
  }));
  const root = { role: "document", children: [...prose, { role: "table", children: table }] };
  return { scene: { format: "touchtrace-scene", version: 1, root }, rows };
}

interface Kind {
  /** Gives the words of a step, from a point on the page that varies. */
  step(point: () => string): string;
  inTable?: boolean;
  options?: ReplayerOptions;
}

const KINDS: Record<string, Kind> = {
  "next object": { step: () => "ts:flickright" },
  "next word": { step: () => "ts:2finger_flickright", options: { mode: "text" } },
  "next line": { step: () => "ts:flickdown", options: { mode: "text" } },
  "next heading": { step: () => "kb:h" },
  "no next button": { step: () => "kb:b" },
  "next table row": { step: () => "kb:control+alt+downArrow", inTable: true },
  "tap": { step: (point) => `ts:tap@${point()}` },
  "no visited link": { step: () => "kb:v" },
  "format": { step: () => "kb:NVDA+f" },
  "full: object": { step: () => "ts:flickleft", inTable: true, options: { verbosity: "full" } },
  "full: line": { step: () => "kb:downArrow", options: { verbosity: "full" } },
};

/** Gives a function that makes a round of steps and returns the microseconds that one took. */
function stepper(nodes: number, { step, inTable, options }: Kind): () => number {
  const { scene, rows } = sceneOf(nodes);
  const replayer = new Replayer({ scene, ...options });
  let [draws, startMs] = [0, 0];
  function point(): string {
    const row = (++draws * 7919) % (rows - STEPS_IN_BURST) + (inTable ? rows : 0);
    return `300,${row * ROW_PX + 5}`;
  }
  return () => {
    const words = Array.from({ length: BURSTS }, () => [
      `ts:tap@${point()}`,
      ...Array.from({ length: STEPS_IN_BURST - 1 }, () => step(point)),
    ]).flat();
    const events = synth(words).events.map((event) => ({ ...event, t: event.t + startMs }));
    startMs = events.at(-1)!.t + 2000;
    let said = 0;
    const began = performance.now();
    for (const event of events) {
      for (const { type } of replayer.push(event)) if (type === "speech") said++;
    }
    const elapsedMs = performance.now() - began;
    if (said < words.length - 1) throw new Error(`${words.length} steps said only ${said} things`);
    return elapsedMs * 1000 / words.length;
  };
}

/** The cost of one kind of step in each scene: the median of rounds that take turns. */
export interface StepCost {
  kind: string;
  smallUs: number;
  largeUs: number;
  ratio: number;
}

/** Each kind of step. The first round, which builds the scene's indexes, is not counted. */
export function stepCosts(): StepCost[] {
  return Object.entries(KINDS).map(([kind, how]) => {
    const steppers = [SMALL_NODES, LARGE_NODES].map((nodes) => stepper(nodes, how));
    const rounds = Array.from({ length: ROUNDS + 1 }, () => steppers.map((run) => run())).slice(1);
    const [smallUs, largeUs] = [0, 1].map((size) =>
      rounds.map((round) => round[size]).sort((a, b) => a - b)[ROUNDS >> 1]
    );
    return { kind, smallUs, largeUs, ratio: largeUs / smallUs };
  });
}

/** The worst ratio of any kind of step. The target is at most 3. */
export function sceneStepRatio(costs: readonly StepCost[] = stepCosts()): number {
  return Math.max(...costs.map(({ ratio }) => ratio));
}

if (import.meta.main) {
  const costs = stepCosts();
  for (const { kind, smallUs, largeUs, ratio } of costs) {
    const [small, large] = [smallUs, largeUs].map((us) => `${us.toFixed(1)} µs`.padStart(10));
    console.log(`${kind.padEnd(16)}${small}${large}${ratio.toFixed(2).padStart(7)}`);
  }
  console.log(`100,000 nodes against 1,000: ${sceneStepRatio(costs).toFixed(2)} times at worst`);
}

import type { TouchSample } from "../../trace/events.ts";

type Phase = TouchSample["phase"];

const WORDS: Record<Phase, string[]> = {
  down: ["down", "start", "started", "begin", "began", "press", "pressed"],
  move: ["move", "moved", "motion", "update", "drag", "stationary"],
  up: ["up", "end", "ended", "release", "released", "lift"],
  cancel: ["cancel", "canceled", "cancelled"],
};

const PHASES = new Map(
  Object.entries(WORDS).flatMap(([phase, words]) => words.map((word) => [word, phase as Phase])),
);

/** Reads a phase as a trace, a browser (`touchstart`), Android (`ACTION_DOWN`) or iOS spells it. */
export function readPhase(cell: string): Phase | undefined {
  return PHASES.get(cell) ?? PHASES.get(
    cell.toLowerCase().replace(/[\s_-]|\(\d+\)$/g, "").replace(
      /^(?:action)?(?:pointer|touch)?/,
      "",
    ),
  );
}

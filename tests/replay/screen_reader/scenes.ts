import { parseScene, readScene } from "../../../recorder/scene/read_scene.ts";
import type { Scene, SceneNode } from "../../../recorder/scene/schema.ts";
import type { TraceEvent } from "../../../recorder/trace/events.ts";
import type { ReplayerOptions } from "../../../replay/replayer.ts";
import { synth } from "../../../replay/synth/synth.ts";
import { spoken } from "../../support/replay.ts";

export type Child = SceneNode | string;

/** Frozen all through, so that any test would show a replay changing it. */
export const ORDER = frozen(readScene("fixtures/scenes/order.scene.json"));

export function sceneOf(...children: Child[]): Scene {
  const root = { role: "document", name: "Page", id: "page", children };
  return frozen(parseScene({ format: "touchtrace-scene", version: 1, root }));
}

export function paragraph(...children: Child[]): SceneNode {
  return { role: "paragraph", children };
}

export function tableOf(...rows: Child[][]): SceneNode {
  const cellOf = (cell: Child) => typeof cell === "string" ? { role: "cell", name: cell } : cell;
  return {
    role: "table",
    children: rows.map((cells) => ({ role: "row", children: cells.map(cellOf) })),
  };
}

/** Words for `synth`, or an event that takes its time from its place. */
export type Step = string | Record<string, unknown>;

/** A trace with a second between steps. */
export function traceOf(steps: Step | Step[]): TraceEvent[] {
  const events: TraceEvent[] = [];
  for (const step of [steps].flat()) {
    const start = (events.at(-1)?.t ?? 0) + 1000;
    const part = typeof step === "string" ? synth(step).events : [{ t: 0, ...step } as TraceEvent];
    events.push(...part.map((event) => ({ ...event, t: event.t + start })));
  }
  return events;
}

/** All that is said. */
export function heard(scene: Scene, steps: Step | Step[], options: ReplayerOptions = {}) {
  return spoken(traceOf(steps), { scene, ...options });
}

export function times(count: number, word: string) {
  return Array(count).fill(word).join(" ");
}

export function focusOn(node: string): Step {
  return { type: "winEvent", event: "focus", node };
}

export function replacing(replace: string, node: unknown): Step {
  return { type: "scene", replace, node };
}

function frozen<T>(value: T): T {
  if (typeof value === "object" && value) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

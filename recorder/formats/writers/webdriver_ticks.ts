import { TouchtraceError } from "../../base/error.ts";

/** A payload lists each source whole, so it is held in memory. This is some 15 MB of it. */
const MAX_ACTIONS = 500_000;

/** One of a pointer's actions, without its duration. */
export interface Action {
  type: string;
  [field: string]: unknown;
}

/**
 * WebDriver runs the nth actions of all sources as one tick, but Appium runs each source on the sum
 * of its own durations. So in every tick every source gets the same one, as a move or as a pause.
 */
export class ActionTicks {
  readonly #name: string;
  readonly #durationsMs: number[] = [];
  /** Each source's actions as JSON, with a hole where it pauses. */
  readonly #sources: string[][] = [];

  /** `name` is the input's. */
  constructor(name: string) {
    this.#name = name;
  }

  /** Adds a tick, in which the sources that are not given pause. */
  add(actions: ReadonlyMap<number, Action>, durationMs: number): void {
    const tick = this.#durationsMs.push(durationMs) - 1;
    for (const [source, action] of actions) {
      const duration = action.type === "pointerMove" ? durationMs : undefined;
      (this.#sources[source] ??= [])[tick] = JSON.stringify({ ...action, duration });
    }
    if (tick * this.#sources.length <= MAX_ACTIONS) return;
    throw new TouchtraceError(
      `more than the limit of ${MAX_ACTIONS} WebDriver actions; convert a shorter recording`,
      { file: this.#name },
    );
  }

  payload(): string {
    const sources = this.#sources.map((actions, index) => {
      const lines = this.#durationsMs.map((duration, tick) =>
        actions[tick] ?? JSON.stringify({ type: "pause", duration })
      );
      return `  {"type":"pointer","id":"finger${index}","parameters":{"pointerType":"touch"},` +
        `"actions":[\n    ${lines.join(",\n    ")}\n  ]}`;
    });
    return `{"actions":[\n${sources.join(",\n")}\n]}\n`;
  }
}

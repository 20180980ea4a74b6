import type { PromptEvent, TouchSample } from "../../trace/events.ts";
import { Attempt } from "./attempt.ts";
import type { Step } from "./steps.ts";

/** The time to read the opening words and take one's hands away. */
const READING_MS = 4000;
/** How long the screen must then have been left alone before `idle` is written. */
const HANDS_OFF_MS = 1500;
/** A panel with ghosts is never left alone, so from here on any gap between contacts will do. */
const ANY_GAP_AFTER_MS = 10_000;
/** And one with a stuck contact has no gap, so here the idle step is left out. */
const NO_IDLE_AFTER_MS = 15_000;
const FAREWELL_MS = 1200;

/** Where the guided test has got to. */
export type FlowState =
  | { stage: "opening" }
  | { stage: "step"; index: number; attempt: Attempt }
  | { stage: "done"; sinceMs: number };

/** Leads a person through the steps, and gives a `prompt` as each begins. Time is an argument. */
export class GuidedFlow {
  steps: readonly Step[];
  state: FlowState = { stage: "opening" };
  readonly #onPrompt: (prompt: PromptEvent) => void;
  readonly #down = new Set<number>();
  #lastTouchMs = -Infinity;

  /** Only the first step may be `idle`. The clock starts at 0. */
  constructor(steps: readonly Step[], onPrompt: (prompt: PromptEvent) => void) {
    this.steps = steps;
    this.#onPrompt = onPrompt;
  }

  add(sample: TouchSample, nowMs: number): void {
    if (sample.phase === "up" || sample.phase === "cancel") this.#down.delete(sample.id);
    else this.#down.add(sample.id);
    this.#lastTouchMs = nowMs;
    if (this.state.stage === "step") this.state.attempt.add(sample, nowMs);
  }

  /** Moves on if it is time to, and says whether the test is still going. */
  advanceTo(nowMs: number): boolean {
    const { state } = this;
    switch (state.stage) {
      case "opening":
        if (this.#handsAreOff(nowMs)) this.#begin(0, nowMs);
        else if (nowMs >= NO_IDLE_AFTER_MS) this.#begin(1, nowMs);
        return true;
      case "step":
        if (state.attempt.isOver(nowMs)) this.#begin(state.index + 1, nowMs);
        return true;
      case "done":
        return nowMs - state.sinceMs < FAREWELL_MS;
    }
  }

  /** Takes the same steps laid out for a surface that has changed, and asks for the present one anew. */
  rearrange(steps: readonly Step[], nowMs: number): void {
    this.steps = steps;
    if (this.state.stage === "step") this.#begin(this.state.index, nowMs);
  }

  /** Ends the test where it is. */
  finish(nowMs: number): void {
    if (this.state.stage === "done") return;
    this.state = { stage: "done", sinceMs: nowMs };
    this.#onPrompt({ t: nowMs, type: "prompt", task: "done" });
  }

  #handsAreOff(nowMs: number): boolean {
    return nowMs >= READING_MS && this.#down.size === 0 &&
      (nowMs - this.#lastTouchMs >= HANDS_OFF_MS || nowMs >= ANY_GAP_AFTER_MS);
  }

  #begin(index: number, nowMs: number): void {
    const step = this.steps[index];
    if (!step) return this.finish(nowMs);
    this.state = { stage: "step", index, attempt: new Attempt(step, nowMs) };
    this.#onPrompt({ t: nowMs, type: "prompt", ...step });
  }
}

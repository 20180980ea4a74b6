import type { GuidedFlow } from "./flow.ts";
import type { Step } from "./steps.ts";

/** What a person is told. */
export interface Words {
  title: string;
  hint: string;
  /** Which step this is. */
  place?: string;
  /** That the step is about to be given up. It is shown instead of `place`. */
  warning?: string;
}

/** The countdown to giving a step up is shown only this near its end. */
const WARNING_SECONDS = 4;

/** The words for where the guided test has got to. */
export function guideWords({ state, steps }: GuidedFlow, nowMs: number): Words {
  switch (state.stage) {
    case "opening":
      return {
        title: "Take your hands off the screen",
        hint: "The test starts by itself and takes about two minutes.",
      };
    case "done":
      return { title: "That is all", hint: "The test is complete." };
    case "step": {
      const { attempt, index } = state;
      const secondsLeft = attempt.secondsLeft(nowMs) ?? Infinity;
      return {
        ...stepWords(attempt.step, attempt.progress(nowMs) === 1),
        place: `Step ${index + 1} of ${steps.length}`,
        warning: secondsLeft <= WARNING_SECONDS
          ? `No touch has arrived. Moving on in ${secondsLeft}`
          : undefined,
      };
    }
  }
}

/** The words for one step. */
export function stepWords(step: Step, done: boolean): Words {
  const lift = (hint: string): string => done ? "Good. Now let go." : hint;
  switch (step.task) {
    case "idle":
      return { title: "Keep your hands off", hint: "Watching for touches that nobody made." };
    case "tap":
      return { title: "Tap the target", hint: "Once, in its very centre." };
    case "hold":
      return {
        title: "Press and hold the target",
        hint: lift("Keep still until the ring is full."),
      };
    case "stroke":
      return { title: "Drag along the line", hint: lift("Slowly and straight, without lifting.") };
    case "fingers":
      return {
        title: `Put ${step.count} fingers on the screen`,
        hint: lift("Spread them out, and keep them all down."),
      };
  }
}

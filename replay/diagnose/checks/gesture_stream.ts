import { counted } from "../../../recorder/base/counted.ts";
import { MANIPULATION_IDS } from "../../gestures/manipulations/manipulation.ts";
import type { Check, OtherEvent } from "../check.ts";
import type { CheckResult } from "../diagnosis.ts";
import { GestureAgreement } from "../gesture_stream/agreement.ts";
import { GestureDistances } from "../gesture_stream/distances.ts";
import { GesturePhases } from "../gesture_stream/phases.ts";
import { switchName, UnansweredGestures } from "../gesture_stream/unanswered.ts";
import { resultOf } from "../tally.ts";
import type { TraceState } from "../trace_state.ts";
import { sentences } from "../wording.ts";

const CHECK = { code: "gesture-stream", unit: "cases" } as const;

/** Whether Windows' `WM_GESTURE` messages are whole, and agree with the fingers. */
export class GestureStreamCheck implements Check {
  readonly #state: TraceState;
  readonly #phases: GesturePhases;
  readonly #distances: GestureDistances;
  readonly #agreement: GestureAgreement;
  /** Only where messages were being captured can their absence mean anything. */
  readonly #unanswered: UnansweredGestures | undefined;
  readonly sample: Check["sample"];
  #messages = 0;

  constructor(state: TraceState) {
    const { streams, gestureConfig } = state.header;
    const captured = streams?.includes("wmGesture") ?? gestureConfig !== undefined;
    this.#state = state;
    this.#phases = new GesturePhases(state);
    this.#distances = new GestureDistances(state);
    this.#agreement = new GestureAgreement(state, (name) => this.#unanswered?.recognised(name));
    const unanswered = this.#unanswered = captured ? new UnansweredGestures(state) : undefined;
    this.sample = unanswered && ((sample) => unanswered.sample(sample));
  }

  landed(): void {
    this.#distances.landed();
    this.#agreement.landed();
    this.#unanswered?.landed();
  }

  event(message: OtherEvent): void {
    if (message.type !== "wmGesture") return;
    this.#messages++;
    this.#phases.message(message);
    this.#distances.message(message);
    this.#agreement.message(message);
  }

  result(): CheckResult {
    const { code } = CHECK;
    const distances = this.#distances.finding();
    const found = resultOf(CHECK, [
      ...this.#phases.findings(),
      distances,
      // A wrong distance makes a wrong zoom, which is the same fault again.
      ...distances.tally.count > 0 ? [] : this.#agreement.findings(),
      ...this.#unanswered?.findings() ?? [],
    ]);
    if (found) return found;
    if (this.#messages === 0) {
      const need = "Needs WM_GESTURE messages; pan and pinch in touchtrace record on Windows.";
      return { code, status: "untested", message: sentences(need, this.#configuration()) };
    }
    const agree = this.#state.contacts > 0 ? " and agree with the fingers" : "";
    const whole = `Windows' gestures are balanced${agree} (${counted(this.#messages, "message")}).`;
    return { code, status: "pass", message: sentences(whole, this.#configuration()) };
  }

  #configuration(): string {
    const config = this.#state.header.gestureConfig ?? {};
    const off = [...Object.keys(MANIPULATION_IDS), "panVertical", "panHorizontal", "inertia"]
      .filter((key) => config[key] === false).map(switchName);
    return sentences(
      off.length > 0 && `Switched off: ${off.join(", ")}.`,
      config.gutter && "The gutter is on, which locks a pan to one axis.",
    );
  }
}

import { counted } from "../../../recorder/base/counted.ts";
import type { TouchSample } from "../../../recorder/trace/events.ts";
import type { Check } from "../check.ts";
import { atSample } from "../contact.ts";
import type { CheckResult } from "../diagnosis.ts";
import { resultOf, Tally } from "../tally.ts";
import type { TraceState } from "../trace_state.ts";

const CHECK = { code: "pressure", unit: "reports" } as const;

/** A finger's first report or two may be too light to register. */
const LEAST_REPORTS = 3;

/** These give a pressure whether or not the device has one, so only a declaration counts there. */
const ALWAYS_GIVE_ONE = ["web", "csv", "flutter", "logcat"];

/** Whether a device that declares pressure ever reports any. */
export class PressureCheck implements Check {
  readonly #state: TraceState;
  readonly #zeros = new Tally();
  #pressed = false;

  constructor(state: TraceState) {
    this.#state = state;
  }

  sample(sample: TouchSample): void {
    const { pressure, phase } = sample;
    if (pressure === undefined || this.#pressed) return;
    if (pressure > 0) this.#pressed = true;
    else if (phase === "down" || phase === "move") this.#zero(sample);
  }

  result(): CheckResult {
    const { code } = CHECK;
    const { origin, header, record } = this.#state;
    const untested = (message: string): CheckResult => ({ code, status: "untested", message });
    if (origin.pressure === false) return untested("The device declares no pressure.");
    if (!origin.pressure && ALWAYS_GIVE_ONE.includes(header.source ?? "")) {
      return untested("This source does not say whether the device measures pressure.");
    }
    if (this.#pressed) return { code, status: "pass", message: "Touches have a pressure above 0." };
    if (this.#zeros.count < LEAST_REPORTS) {
      return untested(
        origin.pressure
          ? "The device declares pressure, but too few reports have one. Linux leaves out a " +
            `value that does not change; ${record.plain} asks the device for it.`
          : "The trace has no pressure.",
      );
    }
    return resultOf(CHECK, [{
      tally: this.#zeros,
      status: "warn",
      message: (count) =>
        `The device gives a pressure, and it is 0 in all ${counted(count, "report")}.`,
      advice: "Android, tslib and libinput's thresholds can take a touch of no pressure for a " +
        "hover, and ignore it. The driver should report a pressure, or not declare one. Check " +
        `the change with ${record.plain}.`,
    }])!;
  }

  #zero(sample: TouchSample): void {
    this.#zeros.add(() => atSample(sample, "touching, with a pressure of 0"));
  }
}

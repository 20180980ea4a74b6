import { counted } from "../../../recorder/base/counted.ts";
import type { Check } from "../check.ts";
import type { Contact } from "../contact.ts";
import type { CheckResult } from "../diagnosis.ts";
import { resultOf, Tally } from "../tally.ts";
import type { TraceState } from "../trace_state.ts";

const CHECK = { code: "pressure", unit: "contacts" } as const;

/** A finger's first report or two may be too light to register. */
const LEAST_REPORTS = 3;
const LEAST_LANDINGS = 2;

/** These give a pressure whether or not the device has one, so only a declaration counts there. */
const ALWAYS_GIVE_ONE = ["web", "csv", "flutter", "logcat"];

/** Whether a device that declares pressure ever reports any. */
export class PressureCheck implements Check {
  readonly #state: TraceState;
  readonly #zeros = new Tally();
  readonly #landings = new Tally();
  #zeroReports = 0;
  #pressed = false;

  constructor(state: TraceState) {
    this.#state = state;
  }

  ended(contact: Contact): void {
    const { peakPressure, seenLanding, steps } = contact;
    if (peakPressure > 0) this.#pressed = true;
    else if (peakPressure === 0) {
      this.#zeroReports += steps + 1;
      this.#zeros.add(() => contact.atStart("touched with a pressure of 0"));
    } else if (seenLanding) this.#landings.add(() => contact.atStart("touched with no pressure"));
  }

  result(): CheckResult {
    const { code } = CHECK;
    const { origin, header, record } = this.#state;
    const untested = (message: string): CheckResult => ({ code, status: "untested", message });
    if (origin.pressure === false && this.#zeros.count === 0) {
      return untested("The device declares no pressure.");
    }
    if (!origin.pressure && ALWAYS_GIVE_ONE.includes(header.source ?? "")) {
      return untested("This source does not say whether the device measures pressure.");
    }
    if (this.#pressed) return { code, status: "pass", message: "Touches have a pressure above 0." };
    const advice =
      "Android, tslib and libinput's thresholds can take a touch of no pressure for a " +
      "hover, and ignore it. The driver should report a pressure, or not declare one. Check " +
      `the change with ${record.plain}.`;
    const zero = this.#zeroReports >= LEAST_REPORTS;
    // touchtrace's own virtual panel declares a pressure that the trace it plays may not have.
    const silent = origin.pressure && this.#landings.count >= LEAST_LANDINGS &&
      !header.device?.name?.startsWith("touchtrace");
    if (!zero && !silent) return untested("Too few reports have a pressure, or none.");
    return resultOf(CHECK, [{
      tally: zero ? this.#zeros : this.#landings,
      status: "warn",
      message: (count) =>
        zero
          ? `The device gives a pressure, and it is 0 in all ${
            counted(this.#zeroReports, "report")
          }.`
          : `The device declares pressure, and sent none for ${counted(count, "contact")}. Linux ` +
            "leaves out a value that does not change, so it is always 0, or stuck.",
      advice,
    }])!;
  }
}

import { messageOf } from "../../recorder/base/error.ts";
import type { ReplayEvent } from "../events.ts";
import { requireSynchronous } from "./plugins/synchronous.ts";

const NOTHING: readonly ReplayEvent[] = [];

/** Whose code is being run. */
export interface Culprit {
  owner: string;
  script?: string;
}

/** The replay's clock, and the events that have not been collected yet. */
export class Journal {
  /** The time of whatever is happening now. */
  t = 0;
  #events: ReplayEvent[] = [];

  add(event: ReplayEvent): void {
    this.#events.push(event);
  }

  take(): readonly ReplayEvent[] {
    const events = this.#events;
    if (events.length === 0) return NOTHING;
    this.#events = [];
    return events;
  }

  /** Records that a plugin's code threw. */
  addError(error: unknown, culprit: Culprit): void {
    this.add({ t: this.t, type: "error", ...culprit, message: messageOf(error) });
  }

  /** Runs a plugin's code, which may fail without stopping the replay. */
  guard<T>(culprit: Culprit, work: () => T): T | undefined {
    try {
      return requireSynchronous(work());
    } catch (error) {
      this.addError(error, culprit);
      return undefined;
    }
  }
}

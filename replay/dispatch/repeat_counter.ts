import { toMicroseconds } from "../../recorder/trace/time.ts";
import type { Script } from "./plugins/script.ts";

/** Counts how often one script has started in quick succession, whatever the gesture. */
export class RepeatCounter {
  readonly #timeoutUs: number;
  #script: Script | undefined;
  #startUs = 0;
  #count = 0;

  constructor(multiPressMs: number) {
    this.#timeoutUs = toMicroseconds(multiPressMs);
  }

  /** Notes that a script starts, and returns its repeat count. */
  start(script: Script, timeMs: number): number {
    const nowUs = toMicroseconds(timeMs);
    const repeats = script === this.#script && nowUs - this.#startUs <= this.#timeoutUs;
    this.#script = script;
    this.#startUs = nowUs;
    return this.#count = repeats ? this.#count + 1 : 0;
  }

  reset(): void {
    this.#script = undefined;
  }
}

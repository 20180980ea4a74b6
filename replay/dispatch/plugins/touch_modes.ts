import { quote, TouchtraceError } from "../../../recorder/base/error.ts";
import { suggest } from "../../../recorder/base/suggest.ts";

const BUILT_IN = ["text", "object"];
const INITIAL = "object";

/** Far more than anyone could tap through. */
const MAX_MODES = 100;

/** The cycle of touch modes, and the current one. */
export class TouchModes {
  #names = BUILT_IN;
  #current = INITIAL;

  get names(): readonly string[] {
    return this.#names;
  }

  get current(): string {
    return this.#current;
  }

  select(name: string): void {
    const mode = name.toLowerCase();
    if (!this.#names.includes(mode)) {
      throw new TouchtraceError(`unknown touch mode ${quote(name)}; ${suggest(name, this.#names)}`);
    }
    this.#current = mode;
  }

  add(name: string): void {
    const mode = name.toLowerCase();
    if (!/^[^:]+$/.test(mode)) {
      throw new TouchtraceError(`${quote(name)} cannot name a touch mode; expected a word`);
    }
    if (this.#names.includes(mode)) return;
    if (this.#names.length === MAX_MODES) {
      throw new TouchtraceError(
        `the touch mode ${quote(name)} is past the limit of ${MAX_MODES} modes`,
      );
    }
    this.#names = [...this.#names, mode];
  }

  remove(name: string): void {
    const mode = name.toLowerCase();
    if (BUILT_IN.includes(mode)) return;
    this.#names = this.#names.filter((other) => other !== mode);
    if (this.#current === mode) this.#current = INITIAL;
  }
}

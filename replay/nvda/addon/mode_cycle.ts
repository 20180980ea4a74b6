import { NVDA_MODES } from "../../dispatch/plugins/touch_modes.ts";
import { itemsOf, optionsOf, type Thing, type Value } from "../python/values.ts";

/** Code that may add a touch mode or select one. */
export const ABOUT_MODES = /availableTouchModes|_curTouchMode/;

/** What an add-on does to `touchHandler.availableTouchModes`. */
export class ModeCycle {
  /** The list that its code is given. */
  readonly list: Value[] = ["text", "object"];
  /** The modes that it adds without fail as NVDA starts. */
  readonly certain: Set<string> = new Set();
  readonly #atStart = new Set<string>();
  readonly #later = new Set<string>();
  readonly #selected = new Set<string>();
  #hasUnknown = false;

  /** Notes what the code that has just been followed has left. */
  note(external: (name: string) => Thing, isStart: boolean): void {
    const assigned = external("touchHandler").attributes.get("availableTouchModes") ?? [];
    for (const items of [itemsOf(assigned), this.list]) {
      // The cycle starts in `object`, so what is put at the front comes last.
      const first = items.indexOf("object") + 1;
      for (const item of [...items.slice(first), ...items.slice(0, first)]) {
        this.#add(item, isStart);
      }
    }
    const selected = external("touchHandler.handler").attributes.get("_curTouchMode") ?? null;
    for (const mode of optionsOf(selected)) {
      if (typeof mode === "string") this.#selected.add(mode.toLowerCase());
    }
  }

  /** Some modes in the order of their appending, and then any that are never appended. */
  inOrder(modes: readonly string[]): string[] {
    const appended = [...this.#atStart, ...this.#later].filter((mode) => modes.includes(mode));
    return [...new Set([...appended, ...modes])];
  }

  /** Whether NVDA, with this add-on, may ever be in a mode. */
  mayReach(mode: string): boolean {
    return this.#hasUnknown || NVDA_MODES.includes(mode) ||
      [this.#atStart, this.#later, this.#selected].some((modes) => modes.has(mode));
  }

  #add(item: Value, isStart: boolean): void {
    for (const name of optionsOf(item)) {
      if (typeof name !== "string") this.#hasUnknown = true;
      else if (/^[^:]+$/.test(name)) {
        const mode = name.toLowerCase();
        if (this.#later.has(mode)) continue;
        (isStart ? this.#atStart : this.#later).add(mode);
        if (isStart && name === item && !NVDA_MODES.includes(mode)) this.certain.add(mode);
      }
    }
  }
}

import { counted } from "../../../recorder/base/counted.ts";
import type { Contact } from "../contact.ts";
import { type Finding, Tally } from "../tally.ts";
import { RETURN_MS } from "./patterns.ts";

/** It takes this many quick returns. */
const LEAST_RETURNS = 2;

/**
 * Follows the contacts that a log gives no position for. The kernel leaves out a value that does not
 * change, so they are all on one exact spot, though nobody knows which.
 */
export class Unplaced {
  readonly #tally = new Tally();
  #liftedMs = -Infinity;
  #returns = 0;

  get count(): number {
    return this.#tally.count;
  }

  ended(contact: Contact): void {
    if (contact.guessed !== "xy") return;
    const { startMs: t, id, lifted, endMs, seenLanding } = contact;
    this.#tally.add(() => ({ t, contact: id, note: "landed with no new position" }));
    const gapMs = t - this.#liftedMs;
    if (seenLanding && gapMs >= 0 && gapMs <= RETURN_MS) this.#returns++;
    this.#liftedMs = lifted ? endMs : -Infinity;
  }

  findings(advice: string): Finding[] {
    if (this.#returns < LEAST_RETURNS) return [];
    const message = (count: number): string =>
      `${counted(count, "contact")} came with no new position, so on one exact spot, and faster ` +
      "than a finger can lift and land.";
    return [{ tally: this.#tally, status: "warn", message, advice }];
  }
}

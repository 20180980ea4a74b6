import type { Contact } from "../contact.ts";
import type { Surface } from "../surface.ts";
import { BUTTON, type Company } from "./patterns.ts";

/** How many of the latest contacts a pattern is looked for in. */
const KEPT = 64;

/** The latest contacts, in the order in which they ended. */
export class RecentContacts {
  readonly #surface: Surface;
  readonly #contacts: Contact[] = [];
  /** A ring of where they landed, which is far quicker to search than they are. */
  readonly #xs = new Float64Array(KEPT);
  readonly #ys = new Float64Array(KEPT);
  #added = 0;

  constructor(surface: Surface) {
    this.#surface = surface;
  }

  clear(): void {
    this.#contacts.length = 0;
  }

  /** Adds a contact, and gives its company. */
  add(latest: Contact): Company {
    const recent = this.#contacts;
    const { x, y } = latest.start;
    const xs = this.#xs;
    const ys = this.#ys;
    if (recent.push(latest) > KEPT) recent.shift();
    xs[this.#added % KEPT] = x;
    ys[this.#added % KEPT] = y;
    const first = ++this.#added - recent.length;
    const { scaleX, scaleY } = this.#surface;
    const limit = this.#surface.limit(BUTTON);
    const nearby: Contact[] = [];
    for (let index = 0; index < recent.length; index++) {
      const dx = (xs[(first + index) % KEPT] - x) * scaleX;
      const dy = (ys[(first + index) % KEPT] - y) * scaleY;
      if (dx * dx + dy * dy <= limit * limit) nearby.push(recent[index]);
    }
    return { latest, recent, nearby };
  }
}

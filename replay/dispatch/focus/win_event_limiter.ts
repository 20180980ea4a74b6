import type { WinEvent } from "../../../recorder/trace/events.ts";

// NVDA's limits for one flush.
const FOCUS_EVENTS = 4;
const GENERAL_EVENTS_PER_THREAD = 10;

const OBJID_SYSMENU = -1;
const OBJID_MENU = -3;
const MENU_EVENTS = ["menuStart", "menuEnd", "menuPopupStart", "menuPopupEnd"];

interface Arrival {
  event: WinEvent;
  order: number;
}

/** Thins a burst of WinEvents down to those that still matter, in the order in which they came. */
export class WinEventLimiter {
  readonly #focus = new Map<string, Arrival>();
  readonly #general = new Map<string, Arrival>();
  #menu: Arrival | undefined;
  #arrivals = 0;

  add(event: WinEvent): void {
    const arrival = { event, order: this.#arrivals++ };
    const { event: name, object, child = 0 } = event;
    if (name === "focus") {
      const isMenuBar = (object === OBJID_SYSMENU || object === OBJID_MENU) && child === 0;
      if (!isMenuBar) putLast(this.#focus, arrival);
    } else if (MENU_EVENTS.includes(name)) {
      this.#menu = arrival;
    } else {
      if (name === "foreground") {
        this.#focus.delete(keyOf(event, "focus"));
        putLast(this.#focus, arrival);
      }
      if (name === "show") this.#general.delete(keyOf(event, "hide"));
      if (name === "hide") this.#general.delete(keyOf(event, "show"));
      putLast(this.#general, arrival);
    }
  }

  /** Empties the limiter. Events that are always allowed pass the limit, but count towards it. */
  flush(isAlwaysAllowed: (event: WinEvent) => boolean = () => false): WinEvent[] {
    const counts = new Map<number | undefined, number>();
    const general = [...this.#general.values()].reverse().filter(({ event }) => {
      const count = (counts.get(event.thread) ?? 0) + 1;
      counts.set(event.thread, count);
      return count <= GENERAL_EVENTS_PER_THREAD || isAlwaysAllowed(event);
    });
    const focus = [...this.#focus.values()].filter(({ event }, index, all) =>
      index >= all.length - FOCUS_EVENTS || isAlwaysAllowed(event)
    );
    const kept = [...focus, ...general, ...this.#menu ? [this.#menu] : []];
    this.#focus.clear();
    this.#general.clear();
    this.#menu = undefined;
    return kept.sort((a, b) => a.order - b.order).map(({ event }) => event);
  }
}

function putLast(arrivals: Map<string, Arrival>, arrival: Arrival): void {
  const key = keyOf(arrival.event);
  arrivals.delete(key);
  arrivals.set(key, arrival);
}

/** A trace written by hand may tell objects apart by `app` or `node` alone. */
function keyOf(event: WinEvent, name: string = event.event): string {
  const { window = 0, object = 0, child = 0, thread = 0, app, node } = event;
  return JSON.stringify([name, window, object, child, thread, window ? undefined : app, node]);
}

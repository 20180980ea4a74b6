import { requireSynchronous } from "./synchronous.ts";

/** What every extension point can be given. */
export interface ExtensionPointOptions {
  /** Takes what a handler throws, and the error of one that is async. The default prints it. The next handler runs either way. */
  onError?: (error: unknown) => void;
}

/**
 * Handlers in the order of registration. They are held strongly: if garbage collection could remove
 * one, two replays of a trace could differ.
 */
export abstract class ExtensionPoint<Handler> {
  /** Replaced, never changed, so that a handler may register or release others as it runs. */
  #handlers: readonly Handler[] = [];
  /** Takes what a handler throws. */
  protected readonly onError: (error: unknown) => void;

  /** Starts with no handlers. */
  constructor({ onError = console.error }: ExtensionPointOptions = {}) {
    this.onError = onError;
  }

  /** In the order in which they run. */
  protected get handlers(): readonly Handler[] {
    return this.#handlers;
  }

  /** Adds a handler, last unless it is there already. Disposing of the result removes it. */
  register(handler: Handler): Disposable {
    if (!this.#handlers.includes(handler)) this.#handlers = [...this.#handlers, handler];
    return { [Symbol.dispose]: () => this.unregister(handler) };
  }

  /** Removes a handler, if it is there. */
  unregister(handler: Handler): void {
    this.#handlers = this.#handlers.filter((other) => other !== handler);
  }

  /** Makes a registered handler the first or the last to run. */
  move(handler: Handler, to: "first" | "last"): void {
    if (!this.#handlers.includes(handler)) return;
    this.unregister(handler);
    this.#handlers = to === "first" ? [handler, ...this.#handlers] : [...this.#handlers, handler];
  }
}

/**
 * Tells every handler that something happened.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { Action } from "touchtrace";
 *
 * const opened = new Action<string>();
 * const heard: string[] = [];
 * {
 *   using _listening = opened.register((name) => heard.push(name));
 *   opened.notify("first");
 * }
 * opened.notify("second");
 * deepEqual(heard, ["first"]);
 * ```
 */
export class Action<Detail = void> extends ExtensionPoint<(detail: Detail) => void> {
  /** Calls every handler. */
  notify(detail: Detail): void {
    this.#call(detail, false);
  }

  /** Calls every handler, and removes those that did not throw. */
  notifyOnce(detail: Detail): void {
    this.#call(detail, true);
  }

  #call(detail: Detail, once: boolean): void {
    for (const handler of this.handlers) {
      try {
        requireSynchronous(handler(detail));
        if (once) this.unregister(handler);
      } catch (error) {
        this.onError(error);
      }
    }
  }
}

/**
 * Passes a value through every handler in turn.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { Filter } from "touchtrace";
 *
 * const label = new Filter<string>();
 * label.register((text) => text.trim());
 * label.register((text) => `${text}!`);
 * equal(label.apply(" Saved "), "Saved!");
 * ```
 */
export class Filter<Value, Detail = void>
  extends ExtensionPoint<(value: Value, detail: Detail) => Value> {
  /** A handler that throws leaves the value as it was. */
  apply(value: Value, detail: Detail): Value {
    for (const handler of this.handlers) {
      try {
        value = requireSynchronous(handler(value, detail));
      } catch (error) {
        this.onError(error);
      }
    }
    return value;
  }
}

/**
 * Lets any handler say no.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { Decider } from "touchtrace";
 *
 * const mayZoom = new Decider<number>();
 * mayZoom.register((scale) => scale <= 4);
 * equal(mayZoom.decide(5), false);
 * ```
 */
export class Decider<Detail = void> extends ExtensionPoint<(detail: Detail) => boolean> {
  /** False at the first refusal, after which no handler is asked. */
  decide(detail: Detail): boolean {
    for (const handler of this.handlers) {
      try {
        if (!requireSynchronous(handler(detail))) return false;
      } catch (error) {
        this.onError(error);
      }
    }
    return true;
  }
}

/**
 * Asks every handler, and keeps a default unless one of them gives the opposite.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { AccumulatingDecider } from "touchtrace";
 *
 * const handled = new AccumulatingDecider<string>(false);
 * handled.register((flag) => flag === "--quiet");
 * equal(handled.decide("--quiet"), true);
 * ```
 */
export class AccumulatingDecider<Detail = void>
  extends ExtensionPoint<(detail: Detail) => boolean | undefined> {
  readonly #default: boolean;

  /** The decision stands unless a handler gives the other. */
  constructor(defaultDecision: boolean, options?: ExtensionPointOptions) {
    super(options);
    this.#default = defaultDecision;
  }

  /** Every handler is asked, whatever the earlier ones said. */
  decide(detail: Detail): boolean {
    let decision = this.#default;
    for (const handler of this.handlers) {
      try {
        if (requireSynchronous(handler(detail)) === !this.#default) decision = !this.#default;
      } catch (error) {
        this.onError(error);
      }
    }
    return decision;
  }
}

/**
 * Joins what every handler yields, asking each only when its turn comes.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { Chain } from "touchtrace";
 *
 * const albums = new Chain<string>();
 * albums.register(() => ["Holiday"]);
 * albums.register(() => ["Work"]);
 * deepEqual([...albums.iterate()], ["Holiday", "Work"]);
 * ```
 */
export class Chain<Item, Detail = void>
  extends ExtensionPoint<(detail: Detail) => Iterable<Item> | undefined> {
  /** Items that a handler gave before it threw are kept. */
  *iterate(detail: Detail): Generator<Item> {
    for (const handler of this.handlers) {
      try {
        const items = requireSynchronous(handler(detail));
        if (typeof items?.[Symbol.iterator] === "function") yield* items;
      } catch (error) {
        this.onError(error);
      }
    }
  }
}

import type { Warn } from "../../../recorder/base/error.ts";
import type { Block } from "../python/blocks.ts";
import { Class, Instance, type Reader } from "../python/objects.ts";
import { Dict, type External, pairsOf, Thing, type Value } from "../python/values.ts";
import { bindingsOf, type FoundBinding, type Site, unreadable } from "./script_tables.ts";

/** A binding that code makes on something. */
export interface BindingCall extends FoundBinding {
  /** An object of the add-on, a class of NVDA's by its dotted name, or something unknown. */
  receiver: Value;
  block: Block;
  /** When its code runs, unless that is as NVDA starts. */
  occasion?: string;
}

/** The attributes in which NVDA keeps the bindings of a class or an object. */
export const TABLE_NAME = /^_(\w+__(gestures|scriptDecoratorGestures)|gestureMap)$/;

/** Where an add-on may take bindings from, to give them back later. */
export type Lender = "object" | "map";

interface Table {
  receiver: Value;
  table: Value;
  block: Block;
  /** Its entries as they were last logged. */
  logged: Map<Value, Value>;
}

/** The bindings that an add-on's code makes and removes, in order. */
export class BindingLog {
  readonly calls: BindingCall[] = [];
  /** The statements in which a function that binds has been met. */
  readonly met: Set<Block> = new Set();
  /** Those of them that have been read in full, and are passed over if they are met again. */
  settled: ReadonlySet<Block> = new Set();
  /** Those that the add-on has been seen to take bindings from. */
  readonly lenders: Set<Lender> = new Set();
  /** The statements that name a function that binds, and whether it was then called. */
  readonly #handled = new Map<Block, boolean>();
  readonly #tables: Table[] = [];
  readonly #held = new Map<string, Lender>();
  readonly #reader: () => Reader;
  readonly #warn: Warn;
  #collected = 0;

  constructor(reader: () => Reader, warn: Warn) {
    this.#reader = reader;
    this.#warn = warn;
  }

  /** Logs what the statement in hand binds. It may only be giving back what it took from `lender`. */
  add(receiver: Value, read: (site: Site) => FoundBinding[], lender?: Lender): void {
    const { block, conditions } = this.#reader();
    if (this.settled.has(block)) return;
    this.met.add(block);
    const warn: Warn = lender ? (message) => this.#held.set(message, lender) : this.#warn;
    for (const binding of read({ place: block.place, warn })) {
      const all = [...new Set([...conditions, ...binding.conditions])];
      this.calls.push({ ...binding, conditions: all, receiver, block });
    }
  }

  /** Notes that the statement in hand names a function that binds. Call the result when that is. */
  expectCall(): () => void {
    const { block } = this.#reader();
    this.met.add(block);
    if (!this.#handled.has(block)) this.#handled.set(block, false);
    return () => this.#handled.set(block, true);
  }

  /** A dictionary that stands for one of NVDA's tables, to see what code does to it. */
  tableOf(receiver: Value, name: string): Dict {
    const table = new Dict();
    const holder = receiver instanceof Instance && name !== "_gestureMap"
      ? receiver.type
      : receiver;
    if (holder instanceof Thing) holder.attributes.set(name, table);
    if (!(receiver instanceof Class)) this.#watch(receiver, table);
    return table;
  }

  /** Ends a stretch of code: logs its changes to tables, and says of all its bindings when it runs. */
  collect(occasion: string | undefined): void {
    for (const table of this.#tables) this.#logChanges(table);
    for (const call of this.calls.slice(this.#collected)) call.occasion = occasion;
    this.#collected = this.calls.length;
  }

  /** Logs the tables that were put in place of NVDA's, and gives the warnings that had to wait. */
  finish(externals: readonly External[]): void {
    for (const receiver of externals) {
      for (const [name, table] of receiver.attributes) {
        const isNew = TABLE_NAME.test(`${name}`) &&
          !this.#tables.some((each) => each.table === table);
        if (isNew) this.#watch(receiver, table);
      }
    }
    this.collect("once code replaces its table");
    for (const [message, lender] of this.#held) if (!this.lenders.has(lender)) this.#warn(message);
    for (const [{ place }, isCalled] of this.#handled) {
      if (!isCalled) {
        this.#warn(unreadable("the function that binds is passed on, not called", place));
      }
    }
  }

  #watch(receiver: Value, table: Value): void {
    this.#tables.push({ receiver, table, block: this.#reader().block, logged: new Map() });
  }

  #logChanges({ receiver, table, block, logged }: Table): void {
    this.#reader().step();
    const { removed, places } = table instanceof Dict ? table : new Dict();
    const gone = [...removed].flatMap((key): [Value, Value][] =>
      typeof key === "string" ? [[key, null]] : []
    );
    removed.clear();
    for (const [key, value] of [...gone, ...pairsOf(table)]) {
      const { source } = Object(value);
      // What is put back from a saved copy of the map is nothing new.
      if (logged.get(key) === value || /gestureMap/i.test(source?.text)) continue;
      logged.set(key, value);
      const site = { place: places.get(key) ?? source?.place ?? block.place, warn: this.#warn };
      for (const each of bindingsOf([key, value], site)) {
        this.calls.push({ ...each, receiver, block });
      }
    }
  }
}

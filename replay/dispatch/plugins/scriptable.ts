import { quote, TouchtraceError } from "../../../recorder/base/error.ts";
import { SCRIPT_OPTIONS, type ScriptCall, type ScriptOptions } from "./script.ts";
import { ScriptTable } from "./script_table.ts";

/** Script names by identifier. Null removes a binding that a base class made. */
export type GestureBindings = Readonly<Record<string, string | null>>;

/** The key of a scriptable's table, which is for dispatch and no part of the plugin interface. */
export const TABLE: unique symbol = Symbol.for("touchtrace.table");

/** Tells plugins' kinds apart without `instanceof`, which fails across two copies of the library. */
export const KIND: unique symbol = Symbol.for("touchtrace.kind");

/** NVDA's mark of a script. Optional here, and never part of the name. */
const PREFIX = "script_";

type Method = ((call: ScriptCall) => unknown) & { [SCRIPT_OPTIONS]?: ScriptOptions };

/**
 * Anything that has scripts. They come from `@script` methods and from a static `gestures` map,
 * a subclass's over its base's. A static `category` is the default for a class's scripts.
 */
export abstract class Scriptable<Host = unknown> {
  /** The replay that this belongs to. */
  readonly host: Host;
  /** @internal */
  readonly [TABLE]: ScriptTable;

  /** Gathers the scripts of its class and of its bases. */
  constructor(host: Host) {
    this.host = host;
    this[TABLE] = new ScriptTable(Object(host).nvda);
    for (const prototype of prototypesOf(this).reverse()) this.#inherit(prototype);
  }

  /** Binds a gesture to one of this object's methods, from now on. */
  bindGesture(identifier: string, scriptName: string): void {
    this.bindGestures({ [identifier]: scriptName });
  }

  /** Binds, or with null unbinds, several gestures. */
  bindGestures(bindings: GestureBindings): void {
    this[TABLE].declare(this.#resolve(bindings));
  }

  /** Unbinds a gesture, if it is bound. */
  removeGestureBinding(identifier: string): void {
    this.bindGestures({ [identifier]: null });
  }

  /** Unbinds every gesture. The scripts remain. */
  clearGestureBindings(): void {
    this[TABLE].declare([...this[TABLE].bindings.keys()].map((gesture) => [gesture, null]));
  }

  #inherit(prototype: object): void {
    const decorated: [string, string][] = [];
    for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      const options = (value as Method | undefined)?.[SCRIPT_OPTIONS];
      if (typeof value !== "function" || !(options || key.startsWith(PREFIX))) continue;
      const name = this.#define(key, options);
      for (const gesture of options?.gestures ?? []) decorated.push([gesture, name]);
    }
    const map = Object.getOwnPropertyDescriptor(prototype.constructor, "gestures")?.value ?? {};
    this[TABLE].declare([...decorated, ...this.#resolve(map)]);
  }

  #resolve(bindings: GestureBindings): [string, string | null][] {
    return Object.entries(bindings).map(([identifier, name]) => {
      if (name === null || this[TABLE].scripts.has(name)) return [identifier, name];
      if (typeof Reflect.get(this, name) === "function") return [identifier, this.#define(name)];
      throw new TouchtraceError(
        `${quote(identifier)} is bound to ${quote(name)}, but ${this.constructor.name} has no ` +
          "such method",
      );
    });
  }

  /** An override keeps whatever it does not say again, and is the method that runs. */
  #define(key: string, options?: ScriptOptions): string {
    const name = key.startsWith(PREFIX) ? key.slice(PREFIX.length) : key;
    const { scripts } = this[TABLE];
    const { category } = this.constructor as { category?: string };
    const run = (Reflect.get(this, key) as Method).bind(this);
    scripts.set(name, { category, ...scripts.get(name), ...options, name, run });
    return name;
  }
}

/** Binds a `gestures` field that is not static, which is set too late for the constructor to see. */
export function bindGesturesField(owner: Scriptable): void {
  if (Object.hasOwn(owner, "gestures")) owner.bindGestures(Reflect.get(owner, "gestures"));
}

/** An object's prototypes, nearest first, without `Object`'s. */
export function prototypesOf(object: object): object[] {
  const prototype = Object.getPrototypeOf(object);
  return prototype && prototype !== Object.prototype ? [prototype, ...prototypesOf(prototype)] : [];
}

/** Gives an owner the names by which output and gestures.ini know it, and returns its table. */
export function nameOwner(owner: Scriptable, classNames: readonly string[]): ScriptTable {
  const table = owner[TABLE];
  table.classNames = [...new Set([...classNames, "baseObject.ScriptableObject"])];
  return table;
}

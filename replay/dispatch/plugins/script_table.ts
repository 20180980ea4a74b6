import type { NvdaVersion } from "../../gestures/nvda_version.ts";
import { bindingKey } from "../gesture_map.ts";
import type { Script } from "./script.ts";

/** A gesture that one class binds to two scripts; only the later binding holds. */
export interface Conflict {
  gesture: string;
  lost: string;
  kept: string;
}

/** One owner's scripts and its own bindings: all that dispatch knows of a plugin or an object. */
export class ScriptTable {
  /** Its class and then its bases, as `module.Class`; a gestures.ini section may name any. */
  classNames: readonly string[] = [];
  /** Whether the real owner may have more scripts than these. */
  isOpen = false;
  readonly scripts: Map<string, Script> = new Map();
  readonly conflicts: Conflict[] = [];
  /** Of one of NVDA's own: the gestures that add-ons have bound in it. */
  readonly added: Set<string> = new Set();
  /** The bindings that lost their place in it to another when they did. */
  readonly displaced: [gesture: string, script: string][] = [];
  readonly #bindings = new Map<string, string>();
  /** Answers by the very list that was asked about: a hovering finger asks with every sample. */
  #answers: WeakMap<readonly string[], string | null> | undefined;
  #keysToCome: [identifier: string, script: string][] | undefined;
  readonly #nvda: NvdaVersion | undefined;

  /** The release decides which spellings mean the same. */
  constructor(nvda?: NvdaVersion) {
    this.#nvda = nvda;
  }

  /** The name of a script by normalised identifier. */
  get bindings(): ReadonlyMap<string, string> {
    this.#takeKeys();
    return this.#bindings;
  }

  /** The script that a bound identifier runs. */
  scriptFor(gesture: string): Script {
    return this.scripts.get(this.#bindings.get(gesture)!)!;
  }

  /** The first of some identifiers that is bound, or null. */
  firstBound(ids: readonly string[]): string | null {
    if (this.#keysToCome && ids[0].startsWith("kb")) this.#takeKeys();
    if (this.#bindings.size === 0) return null;
    let answer = (this.#answers ??= new WeakMap()).get(ids);
    if (answer === undefined) {
      answer = ids.find((id) => this.#bindings.has(id)) ?? null;
      this.#answers.set(ids, answer);
    }
    return answer;
  }

  /** What output calls the owner. */
  get name(): string {
    return this.classNames[0];
  }

  /** Binds keys once one is asked about, as a replay of touches alone need not normalise hundreds. */
  declareKeysLater(bindings: [identifier: string, script: string][]): void {
    this.#keysToCome = bindings;
  }

  #takeKeys(): void {
    if (this.#keysToCome) this.declare(this.#keysToCome);
    this.#keysToCome = undefined;
  }

  /** Applies the bindings that one class declares over those of its bases. Null unbinds. */
  declare(bindings: Iterable<readonly [identifier: string, script: string | null]>): void {
    const declared = new Map<string, string | null>();
    for (const [identifier, name] of bindings) {
      const gesture = bindingKey(identifier, this.#nvda);
      const lost = declared.get(gesture);
      if (lost && name && lost !== name) this.conflicts.push({ gesture, lost, kept: name });
      declared.set(gesture, name);
      if (name === null) this.#bindings.delete(gesture);
      else this.#bindings.set(gesture, name);
    }
    this.#answers = undefined;
  }
}

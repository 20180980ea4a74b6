import { fileNameOf } from "../../recorder/base/io/paths.ts";
import type { LookupStep } from "../events.ts";
import { emulatesKey, type GestureMap, type MapEntry } from "./gesture_map.ts";
import type { Script } from "./plugins/script.ts";
import type { ScriptTable } from "./plugins/script_table.ts";

/** An owner of scripts in its place in the lookup chain. */
export interface Link {
  place:
    | "touched object"
    | "global plugin"
    | "app module"
    | "document"
    | "focus"
    | "ancestor"
    | "global commands";
  table: ScriptTable;
  /** Of the document: keys go to the field that has the focus. */
  focusMode?: boolean;
}

/** A script that a gesture leads to. */
export interface Match {
  script: Script;
  table: ScriptTable;
  /** The identifier that the binding names. */
  gesture: string;
  /** The gestures.ini entry that made the binding, if one did. */
  entry: MapEntry | undefined;
}

/** Makes the script of a map entry that emulates a keystroke. */
export type Emulator = (keystroke: string) => Script;

const NO_ENTRIES: readonly MapEntry[] = [];

/** The search for one gesture's script. Each `next` goes on from the owner after the last match. */
export class Lookup {
  /** Set this to a list to have every step added to it. */
  steps: LookupStep[] | undefined = undefined;
  /** Set this to be told of each entry that is passed over because its owner lacks the script. */
  onMissing: ((entry: MapEntry) => void) | undefined = undefined;
  readonly #ids: readonly string[];
  readonly #chain: readonly Link[];
  readonly #entries: readonly MapEntry[];
  readonly #emulate: Emulator;
  #index = 0;

  constructor(
    ids: readonly string[],
    { chain, maps, emulate }: {
      chain: readonly Link[];
      maps: readonly GestureMap[];
      emulate: Emulator;
    },
  ) {
    this.#ids = ids;
    this.#chain = chain;
    this.#emulate = emulate;
    this.#entries = maps.length === 0
      ? NO_ENTRIES
      : maps.flatMap((map) => ids.flatMap((id) => map.get(id) ?? NO_ENTRIES));
  }

  next(): Match | undefined {
    while (this.#index < this.#chain.length) {
      const link = this.#chain[this.#index++];
      const match = this.#matchOn(link);
      if (!match) continue;
      const { script, gesture, entry } = match;
      if (link.place === "ancestor" && !script.canPropagate) {
        this.#note(link, "rejected", `${gesture} is ${script.name}, which lacks canPropagate`);
        continue;
      }
      if (link.focusMode && !script.runsInFocusMode) {
        this.#note(link, "rejected", `${gesture} is ${script.name}, but this is focus mode`);
        continue;
      }
      if (this.steps) this.#note(link, "found", `${gesture} is ${script.name}${origin(entry)}`);
      return match;
    }
    return undefined;
  }

  #matchOn(link: Link): Match | undefined {
    const { table } = link;
    for (const entry of this.#entries) {
      if (!table.classNames.includes(entry.className)) continue;
      const { gesture, script: name } = entry;
      if (name === null) return this.#note(link, "unbound", `${gesture} is None${origin(entry)}`);
      const script = emulatesKey(name) ? this.#emulate(name) : table.scripts.get(name);
      if (script) return { script, table, gesture, entry };
      this.onMissing?.(entry);
      this.#note(
        link,
        "missing",
        `${gesture} is ${name}${origin(entry)}, but it has no such script`,
      );
    }
    const gesture = table.firstBound(this.#ids);
    if (gesture === null) return this.#note(link, "nothing", "no binding");
    return { script: table.scriptFor(gesture), table, gesture, entry: undefined };
  }

  #note({ place, table }: Link, result: LookupStep["result"], message: string): undefined {
    this.steps?.push({ place, owner: table.name, result, message });
  }
}

function origin(entry: MapEntry | undefined): string {
  // The file's name alone, so that the output is the same wherever the file is kept.
  return entry ? ` in ${fileNameOf(entry.file)}, line ${entry.line}` : "";
}

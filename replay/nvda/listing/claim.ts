import leven from "leven";
import { nearest } from "../../../recorder/base/suggest.ts";
import { emulationScript } from "../../dispatch/dispatcher.ts";
import { emulatesKey, type MapEntry } from "../../dispatch/gesture_map.ts";
import type { Link, Match } from "../../dispatch/lookup.ts";
import type { Script, ScriptTraits } from "../../dispatch/plugins/script.ts";
import type { ScriptTable } from "../../dispatch/plugins/script_table.ts";
import { normalizeIdentifier } from "../../gestures/identifiers/identifier.ts";
import { checkSpelling, describeMisspelling } from "../../gestures/identifiers/spelling.ts";
import { identifierInWords } from "../../gestures/identifiers/words.ts";
import type { Binding } from "./listing.ts";

/** The lookup while one application is in front; `app` is empty for any without a module. */
export interface Context {
  app: string;
  chain: readonly Link[];
  modes: readonly string[];
}

/** A listed binding, with what it came from. */
export interface Claim {
  binding: Binding;
  /** The owners that it applies to: one, or for a section that names a base class, any number. */
  tables: readonly ScriptTable[];
  entry?: MapEntry;
}

/** What NVDA calls the scripts that have no category. */
const NO_CATEGORY = "Miscellaneous";

/** The category of the gestures that `None` switches off. */
export const UNBOUND = "Unbound";

/** Whether a lookup's match is this very binding. */
export function isClaimed(match: Match, { binding, tables, entry }: Claim): boolean {
  return match.entry === entry && match.gesture === binding.gesture &&
    tables.includes(match.table) && match.script.name === binding.script;
}

/** An owner's own bindings, with those that an add-on has displaced. */
export function claimsOfTable(table: ScriptTable): Claim[] {
  return [...table.bindings, ...table.displaced].map(([gesture, name]) => {
    const script = table.scripts.get(name);
    const binding = bindingOf(gesture, { name, owner: script?.owner ?? table.name, script });
    for (const { lost } of table.conflicts.filter((conflict) => conflict.gesture === gesture)) {
      const message = `its class binds it to ${lost} as well, which never runs from it`;
      binding.flags.push({ kind: "conflict", message });
    }
    return { binding, tables: [table] };
  });
}

/** A line of a gestures.ini, among the owners that are loaded. */
export function claimOfEntry(entry: MapEntry, loaded: ScriptTable[]): Claim {
  const { gesture, className: owner, script: name, file, line } = entry;
  const tables = loaded.filter(({ classNames }) => classNames.includes(owner));
  const script: Script | undefined = name !== null && emulatesKey(name)
    ? emulationScript(name)
    : tables.map(({ scripts }) => scripts.get(name!)).find(Boolean);
  const binding = bindingOf(gesture, { name: script?.name ?? name, owner, script, file, line });
  if (tables.length === 0) {
    binding.category = "Not loaded";
    binding.flags.push({ kind: "not-loaded", message: `${owner} is not loaded` });
  } else if (name === null) {
    binding.category = UNBOUND;
  } else if (emulatesKey(name)) {
    const misspelling = checkSpelling(normalizeIdentifier(name));
    if (misspelling) {
      const message = `${name} cannot be pressed: ${describeMisspelling(misspelling)}`;
      binding.flags.push({ kind: "missing", message });
    }
  } else if (!script && tables.some(({ isOpen }) => isOpen)) {
    const message = `the add-on has no such script, but ${owner} may inherit it from NVDA`;
    binding.flags.push({ kind: "not-loaded", message });
  } else if (!script) {
    const known = tables.flatMap(({ scripts }) => [...scripts.keys()]);
    const likely = nearest(name.replace(/^script_/, ""), known);
    const hint = likely ? `; did you mean ${likely}?` : "";
    // Add-ons put scripts into browse mode, and NVDA then saves their gestures under its class.
    binding.flags.push(
      owner.startsWith("browseMode.") && !(likely && isSlip(name, likely))
        ? {
          kind: "not-loaded",
          message:
            `${owner} has no such script, unless an add-on that is not loaded adds it${hint}`,
        }
        : { kind: "missing", message: `${owner} has no such script here${hint}` },
    );
  }
  return { binding, tables, entry };
}

/** Whether a name is another but for its prefix, its case, one letter, or the order of its letters. */
function isSlip(written: string, meant: string): boolean {
  const [a, b] = [written, meant].map((name) => name.replace(/^script_/, "").toLowerCase());
  return leven(a, b, { maxDistance: 2 }) < 2 || [...a].sort().join() === [...b].sort().join();
}

/** A binding with nothing flagged yet. */
export function bindingOf(
  gesture: string,
  { name, owner, script, file, line }:
    & { name: string | null; owner: string; script: ScriptTraits | undefined }
    & Pick<Binding, "file" | "line">,
): Binding {
  const { category = NO_CATEGORY, description } = script ?? {};
  const words = identifierInWords(gesture);
  return {
    gesture,
    words,
    script: name,
    owner,
    category,
    description,
    file,
    line,
    shadows: [],
    flags: [],
  };
}

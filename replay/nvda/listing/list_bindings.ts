import { nearest } from "../../../recorder/base/suggest.ts";
import type { Scene } from "../../../recorder/scene/schema.ts";
import { emulationScript } from "../../dispatch/dispatcher.ts";
import { emulatesKey, type MapEntry } from "../../dispatch/gesture_map.ts";
import type { Script } from "../../dispatch/plugins/script.ts";
import type { ScriptTable } from "../../dispatch/plugins/script_table.ts";
import type { ReplayEvent } from "../../events.ts";
import { byCodePoint, normalizeIdentifier } from "../../gestures/identifiers/identifier.ts";
import {
  checkSpelling,
  describeMisspelling,
  isBraille,
} from "../../gestures/identifiers/spelling.ts";
import { identifierInWords } from "../../gestures/identifiers/words.ts";
import { Keyboard } from "../../gestures/keyboard/keyboard.ts";
import { DEFAULT_THRESHOLDS } from "../../gestures/thresholds.ts";
import { type SessionOptions, startSession } from "../start_session.ts";
import type { Claim, Context } from "./claim.ts";
import { type Binding, isProblem, type Listing } from "./listing.ts";
import { type Arena, flagShadows } from "./shadows.ts";

/** What NVDA calls the scripts that have no category. */
const NO_CATEGORY = "Miscellaneous";

/** Stands in when there is no scene, so that the document's bindings are listed all the same. */
const EMPTY_SCENE: Scene = { format: "touchtrace-scene", version: 1, root: { role: "document" } };

/** Lists and checks every binding of a set-up. `errors` is what its plugins threw as they started. */
export function listBindings(
  options: SessionOptions,
): { listing: Listing; errors: (ReplayEvent & { type: "error" })[] } {
  const session = startSession(new Keyboard(DEFAULT_THRESHOLDS), {
    ...options,
    scene: options.scene ?? EMPTY_SCENE,
  });
  const contexts: Context[] = [{ app: "", chain: session.chainFor() }];
  const modes = new Set(session.touchModes);
  for (const plugin of options.plugins ?? []) {
    if (typeof plugin === "function" || plugin.kind !== "appModule") continue;
    session.switchApp(plugin.name);
    contexts.push({ app: plugin.name, chain: session.chainFor() });
    for (const mode of session.touchModes) modes.add(mode);
  }
  const tables = [...new Set(contexts.flatMap(({ chain }) => chain.map(({ table }) => table)))];
  const maps = options.gestureMaps ?? [];
  const claims = [
    ...maps.flatMap((map) => [...map.values()].flat()).map((entry) => claimOfEntry(entry, tables)),
    ...tables.flatMap(claimsOfTable),
  ];
  const arena: Arena = {
    claims: Map.groupBy(claims, ({ binding }) => binding.gesture),
    contexts,
    maps,
    modes: [...modes],
    outcomes: new Map(),
  };
  for (const claim of claims) check(claim, arena);

  const bindings = claims.map(({ binding }) => binding).sort((a, b) =>
    byCodePoint(a.category, b.category) || byCodePoint(a.script ?? "", b.script ?? "") ||
    byCodePoint(a.gesture, b.gesture)
  );
  return {
    listing: { bindings, problems: bindings.filter(({ flags }) => flags.some(isProblem)).length },
    errors: session.journal.take().filter((event) => event.type === "error"),
  };
}

function claimsOfTable(table: ScriptTable): Claim[] {
  return [...table.bindings].map(([gesture, name]) => {
    const script = table.scripts.get(name);
    const binding = bindingOf(gesture, { name, owner: script?.owner ?? table.name, script });
    for (const { lost } of table.conflicts.filter((conflict) => conflict.gesture === gesture)) {
      const message = `its class binds it to ${lost} as well, which never runs from it`;
      binding.flags.push({ kind: "conflict", message });
    }
    return { binding, tables: [table] };
  });
}

function claimOfEntry(entry: MapEntry, loaded: ScriptTable[]): Claim {
  const { gesture, className: owner, script: name, file, line } = entry;
  const tables = loaded.filter(({ classNames }) => classNames.includes(owner));
  const script = name !== null && emulatesKey(name)
    ? emulationScript(name)
    : tables.map(({ scripts }) => scripts.get(name!)).find(Boolean);
  const binding = bindingOf(gesture, { name, owner, script, file, line });
  if (tables.length === 0) {
    binding.category = "Not loaded";
    binding.flags.push({ kind: "not-loaded", message: `${owner} is not loaded` });
  } else if (name === null) {
    binding.category = "Unbound";
  } else if (emulatesKey(name)) {
    const misspelling = checkSpelling(normalizeIdentifier(name));
    if (misspelling) {
      const message = `${name} cannot be pressed: ${describeMisspelling(misspelling)}`;
      binding.flags.push({ kind: "missing", message });
    }
  } else if (!script) {
    const known = tables.flatMap(({ scripts }) => [...scripts.keys()]);
    const likely = nearest(name.replace(/^script_/, ""), known);
    const message = `${owner} has no such script here${likely ? `; did you mean ${likely}?` : ""}`;
    binding.flags.push({ kind: "missing", message });
  }
  return { binding, tables, entry };
}

function bindingOf(
  gesture: string,
  { name, owner, script, file, line }:
    & { name: string | null; owner: string; script: Script | undefined }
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

function check(claim: Claim, arena: Arena): void {
  const { gesture, script, flags } = claim.binding;
  if (isBraille(gesture)) return;
  // A plugin that is not loaded may be the one that adds the mode.
  const misspelling = checkSpelling(gesture, claim.tables.length > 0 ? arena.modes : undefined);
  if (misspelling) {
    const { nearest } = misspelling;
    flags.push({ kind: "impossible", message: describeMisspelling(misspelling), nearest });
  } else if (script !== null && !flags.some(({ kind }) => kind === "missing")) {
    flagShadows(claim, arena);
  }
}

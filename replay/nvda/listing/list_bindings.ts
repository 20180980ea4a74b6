import { quote } from "../../../recorder/base/error.ts";
import { nearest } from "../../../recorder/base/suggest.ts";
import type { Scene } from "../../../recorder/scene/schema.ts";
import { bindingKey } from "../../dispatch/gesture_map.ts";
import { pluginOf } from "../../dispatch/plugins/plugin.ts";
import { ScriptTable } from "../../dispatch/plugins/script_table.ts";
import { BROWSE_MODE } from "../../dispatch/plugins/touch_modes.ts";
import type { Session } from "../../dispatch/session.ts";
import type { ReplayEvent } from "../../events.ts";
import { byCodePoint } from "../../gestures/identifiers/identifier.ts";
import { isBraille } from "../../gestures/identifiers/spelling.ts";
import { Keyboard } from "../../gestures/keyboard/keyboard.ts";
import { DEFAULT_THRESHOLDS } from "../../gestures/thresholds.ts";
import { fillTable } from "../addon/addon_class.ts";
import { defaultTables } from "../defaults/default_tables.ts";
import { type SessionOptions, startSession } from "../start_session.ts";
import { type Claim, claimOfEntry, claimsOfTable, type Context } from "./claim.ts";
import { conditionalBindings, noteShadows } from "./conditional.ts";
import { type Binding, isProblem, type Listing } from "./listing.ts";
import { type Arena, flagShadows } from "./shadows.ts";
import { flagSpelling } from "./spelling_flags.ts";

/** A set-up, and the overrides in it that are meant. */
export interface ListingOptions extends SessionOptions {
  /** Each is a gesture, or the name of the script that wins or loses it. */
  intended?: readonly string[];
}

/** Stands in when there is no scene, so that the document's bindings are listed all the same. */
const EMPTY_SCENE: Scene = { format: "touchtrace-scene", version: 1, root: { role: "document" } };

/** Lists and checks every binding of a set-up. `errors` is what its plugins threw as they started. */
export function checkBindings(
  options: ListingOptions,
): { listing: Listing; errors: (ReplayEvent & { type: "error" })[] } {
  const { nvda, addonClasses = [], gestureMaps: maps = [], scene = EMPTY_SCENE } = options;
  // A host's own module is to be listed, and not that of whatever it hosts.
  const plugins = (options.plugins ?? []).map((each) => ({
    ...typeof each === "function" ? pluginOf(each) : each,
    appNameFromHost: undefined,
  }));
  const session = startSession(new Keyboard(DEFAULT_THRESHOLDS), {
    nvda,
    plugins,
    addonClasses,
    scene,
    app: options.app,
    onWarning: options.onWarning,
  });
  const contexts = [contextOf(session, "")];
  for (const { kind, name } of plugins) {
    if (kind !== "appModule") continue;
    session.switchApp(name);
    contexts.push(contextOf(session, name));
  }
  const tables = [...new Set(contexts.flatMap(({ chain }) => chain.map(({ table }) => table)))];
  const overlays = addonClasses.filter(({ kind }) => kind === "overlay")
    .map((type) => fillTable(new ScriptTable(nvda), type));
  const claims = [
    ...maps.flatMap((map) => [...map.values()].flat())
      .map((entry) =>
        claimOfEntry(entry, [...tables, ...overlays.filter(({ name }) => name === entry.className)])
      ),
    ...tables.flatMap(claimsOfTable),
  ];
  const conditional = addonClasses.flatMap((type) =>
    conditionalBindings(type, nvda).map((binding) => ({ binding, type }))
  );
  const all = [...claims, ...conditional].map(({ binding }) => binding);
  const intended = new Set(
    options.intended?.map((each) => each.includes(":") ? bindingKey(each, nvda) : each),
  );
  const arena: Arena = {
    claims: byGesture(claims),
    entries: claims.filter(({ entry }) => entry),
    contexts,
    maps,
    intended,
    outcomes: new Map(),
  };

  for (const claim of claims) check(claim, { arena, nvda, all });
  for (const { binding, type } of conditional) {
    const canCome = !isBraille(binding.gesture) &&
      flagSpelling(binding, { nvda, modes: undefined, all });
    if (canCome) noteShadows(binding, type, arena);
  }
  warnOfIdleIntentions(arena, { all, warn: options.onWarning });

  const bindings = [...all, ...nvda ? [] : laterDefaults()].sort((a, b) =>
    byCodePoint(a.category, b.category) || byCodePoint(a.script ?? "", b.script ?? "") ||
    byCodePoint(a.gesture, b.gesture)
  );
  return {
    listing: { bindings, problems: bindings.filter(({ flags }) => flags.some(isProblem)).length },
    errors: session.journal.take().filter((event) => event.type === "error"),
  };
}

function contextOf(session: Session, app: string): Context {
  const modes = new Set([...session.touchModes, ...session.nvda ? [BROWSE_MODE] : []]);
  return { app, chain: session.chainFor(), modes: [...modes] };
}

function byGesture(claims: Claim[]): Map<string, Claim[]> {
  const groups = new Map<string, Claim[]>();
  for (const claim of claims) {
    const { gesture } = claim.binding;
    groups.get(gesture)?.push(claim) ?? groups.set(gesture, [claim]);
  }
  return groups;
}

function check(
  claim: Claim,
  { arena, nvda, all }: Pick<ListingOptions, "nvda"> & { arena: Arena; all: Binding[] },
): void {
  const { binding, tables } = claim;
  if (isBraille(binding.gesture)) return;
  const where = arena.contexts.filter(({ chain }) =>
    chain.some(({ table }) => tables.includes(table))
  );
  // A plugin that is not loaded may be the one that adds the mode.
  const modes = where.length > 0 ? where.flatMap((context) => context.modes) : undefined;
  const canCome = flagSpelling(binding, { nvda, modes, all });
  const isAbsent = binding.flags.some(({ kind }) => kind === "missing" || kind === "not-loaded");
  if (canCome && binding.script !== null && !isAbsent) flagShadows(claim, arena);
}

/** The defaults that the classic rules do not have. They are listed, but clash with nothing. */
function laterDefaults(): Binding[] {
  const classic = defaultTables(undefined).document.bindings;
  return claimsOfTable(defaultTables("2026.2").document)
    .flatMap(({ binding }) => classic.has(binding.gesture) ? [] : { ...binding, needs: "2026.2" });
}

function warnOfIdleIntentions(
  { intended }: Arena,
  { all, warn }: { all: Binding[]; warn: ListingOptions["onWarning"] },
): void {
  const involved = all.flatMap(({ gesture, script, shadows }) =>
    shadows.flatMap((lost) => [gesture, script!, lost.gesture, lost.script])
  );
  for (const key of intended) {
    if (involved.includes(key)) continue;
    const likely = nearest(key, involved);
    warn?.(
      `${quote(key)} is said to be intended, but no override involves it` +
        (likely ? `; did you mean ${likely}?` : ""),
    );
  }
}

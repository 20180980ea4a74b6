import { emulationScript } from "../../dispatch/dispatcher.ts";
import type { GestureMap } from "../../dispatch/gesture_map.ts";
import { Lookup, type Match } from "../../dispatch/lookup.ts";
import { type Claim, type Context, isClaimed } from "./claim.ts";
import { isProblem } from "./listing.ts";
import { occasionsOf } from "./occasions.ts";

/** Everything that decides which binding wins. */
export interface Arena {
  /** By the identifier that each binds. */
  claims: ReadonlyMap<string, readonly Claim[]>;
  /** Those of gestures.ini files. They are checked before the others. */
  entries: readonly Claim[];
  contexts: readonly Context[];
  maps: readonly GestureMap[];
  /** The overrides that are meant, by gesture or by the name of either script. */
  intended: ReadonlySet<string>;
  /** The lookups made so far, since every binding of one gesture needs the same ones. */
  outcomes: Map<string, Outcome>;
}

interface Outcome {
  match: Match | undefined;
  winner: Claim | undefined;
  /** The owners on which a `None` ended the search. */
  unbound: string[];
}

/** One time that a binding's gesture arrives, and what took it instead, if anything did. */
interface Trial {
  app: string;
  setting: string;
  winner?: Claim | "unbound";
}

/** Flags a binding wherever the real lookup gives its gesture to something else. */
export function flagShadows(claim: Claim, arena: Arena): void {
  const { binding } = claim;
  const trials = [...trialsOf(claim, arena)];
  for (const winner of new Set(trials.map((trial) => trial.winner))) {
    if (!winner) continue;
    const where = scopeOf(trials, winner);
    if (winner === "unbound") {
      binding.flags.push({ kind: "unbound", message: `unbound by None in gestures.ini${where}` });
      continue;
    }
    const { script, owner } = winner.binding;
    const sameOwner = winner.tables.some((table) => claim.tables.includes(table));
    // An owner that gives one mode or layout its own script, beside a general one, means to.
    const isSpecialCase = authorOf(winner) === authorOf(claim) &&
      trials.some((trial) => !trial.winner);
    if (sameOwner && (script === binding.script || isSpecialCase)) continue;
    const isIntended = [binding.gesture, binding.script!, winner.binding.gesture, script!]
      .some((key) => arena.intended.has(key));
    const message = `shadowed by ${script} of ${owner}${where}`;
    const moved = movedTo(claim, winner, arena);
    const excuse = isIntended ? ", as intended" : moved && `; gestures.ini moves it to ${moved}`;
    binding.flags.push(
      excuse ? { kind: "intended", message: message + excuse } : { kind: "shadowed", message },
    );
    winner.binding.shadows.push({
      gesture: binding.gesture,
      script: binding.script!,
      owner: binding.owner,
    });
    if (excuse) continue;
    if (winner.binding.gesture === binding.gesture && areEquals(claim, winner, arena)) {
      flagConflict(claim, winner);
      flagConflict(winner, claim);
    }
  }
}

function authorOf({ entry, tables: [table], binding }: Claim): "user" | "add-on" | "class" {
  if (entry) return "user";
  const isAdded = table.added.has(binding.gesture) &&
    table.bindings.get(binding.gesture) === binding.script;
  return isAdded ? "add-on" : "class";
}

/** A file that takes a script's gesture, and gives the script another that works, is remapping it. */
function movedTo(loser: Claim, { entry }: Claim, { entries }: Arena): string | undefined {
  if (!entry || loser.entry?.file === entry.file) return undefined;
  return entries.find(({ entry: other, binding: { script, gesture, flags }, tables }) =>
    other!.file === entry.file && script === loser.binding.script && gesture !== entry.gesture &&
    tables.some((table) => loser.tables.includes(table)) &&
    !flags.some((flag) => isProblem(flag) || flag.kind === "unbound" || flag.kind === "intended")
  )?.binding.gesture;
}

function* trialsOf(claim: Claim, arena: Arena): Generator<Trial> {
  for (const context of arena.contexts) {
    if (!context.chain.some(({ table }) => claim.tables.includes(table))) continue;
    for (const { ids, setting } of occasionsOf(claim.binding.gesture, context.modes)) {
      const { match, winner, unbound } = outcomeOf(ids, { context, arena });
      const trial = { app: context.app, setting };
      if (match && isClaimed(match, claim)) yield trial;
      else if (claim.tables.some(({ name }) => unbound.includes(name))) {
        yield { ...trial, winner: "unbound" };
      } else yield { ...trial, winner };
    }
  }
}

function outcomeOf(
  ids: readonly string[],
  { context: { app, chain }, arena }: { context: Context; arena: Arena },
): Outcome {
  const key = `${app} ${ids[0]}`;
  const known = arena.outcomes.get(key);
  if (known) return known;
  const lookup = new Lookup(ids, { chain, maps: arena.maps, emulate: emulationScript });
  lookup.steps = [];
  const match = lookup.next();
  const outcome = {
    match,
    winner: match && arena.claims.get(match.gesture)?.find((other) => isClaimed(match, other)),
    unbound: lookup.steps.filter(({ result }) => result === "unbound").map(({ owner }) => owner),
  };
  arena.outcomes.set(key, outcome);
  return outcome;
}

/** " in notepad, in text mode", or nothing where the winner takes every trial. */
function scopeOf(trials: Trial[], winner: Trial["winner"]): string {
  const lost = trials.filter((trial) => trial.winner === winner);
  return (["app", "setting"] as const).map((key) => {
    const values = new Set(lost.map((trial) => trial[key]));
    const isAll = values.has("") || trials.every((trial) => values.has(trial[key]));
    return isAll ? "" : ` in ${[...values].join(" and ")}`;
  }).join("");
}

/** Two lines of one file, or two global plugins: only their order decides between them. */
function areEquals(a: Claim, b: Claim, { contexts }: Arena): boolean {
  if (a.entry || b.entry) {
    return a.entry?.file === b.entry?.file && a.entry?.className === b.entry?.className;
  }
  return [a, b].every(({ tables }) =>
    contexts[0].chain.some(({ place, table }) => place === "global plugin" && table === tables[0])
  );
}

function flagConflict({ binding }: Claim, { binding: other }: Claim): void {
  const message = `conflicts with ${other.script} of ${other.owner}; only their order decides`;
  binding.flags.push({ kind: "conflict", message });
}

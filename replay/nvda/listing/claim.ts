import type { MapEntry } from "../../dispatch/gesture_map.ts";
import type { Link, Match } from "../../dispatch/lookup.ts";
import type { ScriptTable } from "../../dispatch/plugins/script_table.ts";
import type { Binding } from "./listing.ts";

/** The lookup chain while one application is in front; `app` is empty for any without a module. */
export interface Context {
  app: string;
  chain: readonly Link[];
}

/** A listed binding, with what it came from. */
export interface Claim {
  binding: Binding;
  /** The owners that it applies to: one, or for a section that names a base class, any number. */
  tables: readonly ScriptTable[];
  entry?: MapEntry;
}

/** Whether a lookup's match is this very binding. */
export function isClaimed(match: Match, { binding, tables, entry }: Claim): boolean {
  return match.entry === entry && match.gesture === binding.gesture && tables.includes(match.table);
}

import { normalizeAsWritten, normalizeIdentifier } from "../gestures/identifiers/identifier.ts";
import type { NvdaVersion } from "../gestures/nvda_version.ts";

/** One binding of a gestures.ini. */
export interface MapEntry {
  /** Normalised. */
  gesture: string;
  /** The section, `module.Class`. */
  className: string;
  /** A script's name, a keystroke to emulate such as `kb:alt+tab`, or null to unbind. */
  script: string | null;
  /** The gestures.ini that it is in. */
  file: string;
  /** Its line there. */
  line: number;
}

/**
 * The bindings of one gestures.ini by normalised identifier, each list in the file's order.
 *
 * @internal
 */
export type GestureMap = ReadonlyMap<string, readonly MapEntry[]>;

/** The identifier under which a binding is kept. From 2026.2, `tripple` no longer means `triple`. */
export function bindingKey(identifier: string, nvda: NvdaVersion | undefined): string {
  return nvda ? normalizeAsWritten(identifier) : normalizeIdentifier(identifier);
}

/** Whether a map entry's script is a keystroke to emulate. */
export function emulatesKey(script: string): boolean {
  return script.startsWith("kb:");
}

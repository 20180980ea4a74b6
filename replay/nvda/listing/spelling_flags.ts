import { BROWSE_MODE } from "../../dispatch/plugins/touch_modes.ts";
import { versionNeededFor } from "../../gestures/classifier/rules.ts";
import { normalizeIdentifier, splitIdentifier } from "../../gestures/identifiers/identifier.ts";
import { checkSpelling, describeMisspelling } from "../../gestures/identifiers/spelling.ts";
import { parseTouchParts } from "../../gestures/identifiers/touch_identifier.ts";
import { isAtLeast, type NvdaVersion } from "../../gestures/nvda_version.ts";
import type { Binding } from "./listing.ts";

/** What a binding's identifier is held to. */
export interface SpellingRules {
  nvda: NvdaVersion | undefined;
  /** Any touch mode passes unless this lists those that exist. */
  modes: readonly string[] | undefined;
  /** Every binding of the set-up. */
  all: readonly Binding[];
}

/** Flags what no finger or key produces, or only a later NVDA. It says whether the gesture can come. */
export function flagSpelling(binding: Binding, { nvda, modes, all }: SpellingRules): boolean {
  const { gesture, flags } = binding;
  const misspelling = checkSpelling(gesture, modes && [...modes, BROWSE_MODE]);
  if (misspelling) {
    const { nearest } = misspelling;
    const isForOlder = nearest === normalizeIdentifier(gesture) &&
      all.some((other) =>
        other.gesture === nearest && other.script === binding.script &&
        other.owner === binding.owner
      );
    if (isForOlder) {
      flags.push({ kind: "version", message: `for an older NVDA; ${nearest} is bound too` });
    } else flags.push({ kind: "impossible", message: describeMisspelling(misspelling), nearest });
    return false;
  }
  const { source, variant, parts } = splitIdentifier(gesture);
  if (source !== "ts") return true;
  const touch = parseTouchParts(parts)!;
  const needs = versionNeededFor(touch) ?? (variant === BROWSE_MODE ? "2026.2" : undefined);
  if (!needs) return true;
  binding.needs = needs;
  const message = `needs NVDA ${needs}${touch.edge ? ", with edge gestures on" : ""}`;
  if (!nvda) flags.push({ kind: "version", message });
  else if (!isAtLeast(nvda, needs)) flags.push({ kind: "impossible", message });
  return !nvda || isAtLeast(nvda, needs);
}

import { splitIdentifier } from "../../gestures/identifiers/identifier.ts";
import { parseTouchParts, touchIdentifiers } from "../../gestures/identifiers/touch_identifier.ts";
import { keystrokeIdentifiers, LAYOUTS, parseKeyParts } from "../../gestures/keyboard/keystroke.ts";

/** One way in which a bound gesture can really arrive. */
export interface Occasion {
  ids: readonly string[];
  /** What tells it from the others, such as "text mode". */
  setting: string;
}

/** `hold+tap` is tried with each of these numbers of fingers held. */
const HELD_COUNTS = [1, 2, 3, 4];

/** Every way in which a well-spelled identifier can arrive: in each mode, layout and hold. */
export function occasionsOf(identifier: string, modes: readonly string[]): Occasion[] {
  const { source, variant, parts } = splitIdentifier(identifier);
  if (source === "kb") {
    return LAYOUTS.filter((layout) => !variant || layout === variant).map((layout) => ({
      ids: keystrokeIdentifiers(parseKeyParts(parts)!, layout).ids,
      setting: `the ${layout} layout`,
    }));
  }
  if (source !== "ts") return [{ ids: [identifier], setting: "" }];
  const touch = parseTouchParts(parts)!;
  return modes.filter((mode) => !variant || mode === variant).flatMap((mode) =>
    (touch.anyHeld ? HELD_COUNTS : [touch.held]).map((held) => ({
      ids: touchIdentifiers({ ...touch, held }, mode).ids,
      setting: `${mode} mode${touch.anyHeld ? ` with ${held} held` : ""}`,
    }))
  );
}

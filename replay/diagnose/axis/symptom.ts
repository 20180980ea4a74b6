import type { AxisFault } from "../diagnosis.ts";
import type { Range } from "../geometry.ts";
import type { Tally } from "../tally.ts";

/** A fault of one axis, and the reports that show it. */
export interface Symptom {
  kind: AxisFault["kind"];
  valuePx: number;
  tally: Tally;
  /** The value is a reader's stand-in. */
  guessed?: boolean;
  /** With no surface to go by, a clip may be where the screen ends. */
  mayBeEdge?: boolean;
  /** What the axis cannot report. */
  beyond?: Partial<Range>;
}

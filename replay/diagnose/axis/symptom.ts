import type { AxisFault } from "../diagnosis.ts";
import type { Range } from "../geometry.ts";
import type { Tally } from "../tally.ts";

/** A fault of one axis, and the reports that show it. */
export interface Symptom {
  kind: AxisFault["kind"];
  valuePx: number;
  tally: Tally;
  /** What the axis cannot report. */
  beyond?: Partial<Range>;
}

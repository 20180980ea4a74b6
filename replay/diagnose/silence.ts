import type { Evidence } from "./diagnosis.ts";
import type { Skip } from "./skips.ts";

/** A contact that fell silent and came back somewhere else. */
export interface Silence extends Skip {
  /** In a `freeze` a finger moved on unseen. A `press` is a new touch under the same id. */
  kind: "freeze" | "press";
  ms: number;
  evidence: Evidence;
}

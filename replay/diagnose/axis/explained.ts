import type { Others } from "../check.ts";
import type { AxisFault } from "../diagnosis.ts";

/** The faults of these kinds that `axis` found, which can explain what another check sees. */
export function axisFaults(others: Others, ...kinds: AxisFault["kind"][]): AxisFault[] {
  return others("axis").axisFaults?.filter(({ kind }) => kinds.includes(kind)) ?? [];
}

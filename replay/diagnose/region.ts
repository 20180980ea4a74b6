import { round } from "../../recorder/base/numbers.ts";
import type { Region } from "./diagnosis.ts";
import type { Axis, Range } from "./geometry.ts";

/** A region's sides on one axis. An end that is absent is the surface's own. */
export function sidesOf(
  axis: Axis,
  { fromPx, toPx }: Partial<Range>,
): Pick<Region, "left" | "top" | "right" | "bottom"> {
  const [from, to] = axis === "x" ? ["left", "right"] : ["top", "bottom"];
  return {
    ...fromPx !== undefined && { [from]: round(fromPx, 2) },
    ...toPx !== undefined && { [to]: round(toPx, 2) },
  };
}

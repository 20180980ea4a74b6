import { toMicroseconds } from "../../recorder/trace/time.ts";
import type { Report } from "../../replay/diagnose/report/gatherer.ts";
import type { Trail } from "../../replay/diagnose/report/trail.ts";
import { entriesOf } from "./entries.ts";
import type { Finding } from "./findings.ts";
import type { Mark, PackedTrail, PageData } from "./page/model.ts";

/** The JSON for the page's script. */
export function pageDataOf(report: Report, findings: readonly Finding[]): PageData {
  return {
    ...report.framing,
    startT: snapped(report.startT),
    endT: snapped(report.endT),
    trails: report.trails.map(packTrail),
    entries: entriesOf(report.moments, report.endT).map((entry) => ({
      ...entry,
      t: snapped(entry.t),
    })),
    marks: findings.flatMap(({ marks }) => marks).map((mark): Mark => ({
      ...mark,
      t: snapped(mark.t),
    })),
  };
}

/** The page compares times exactly, so all of them are whole microseconds, as a trail's are. */
function snapped(timeMs: number): number {
  return toMicroseconds(timeMs) / 1000;
}

function packTrail({ contact, lane, endT, ending, points }: Trail): PackedTrail {
  const column = (name: "pressure" | "width" | "height"): number[] | undefined => {
    let held = points.find((point) => point[name] !== undefined)?.[name];
    if (held === undefined) return undefined;
    return steps(points.map((point) => (held = point[name] ?? held!) * 100));
  };
  return {
    contact,
    lane,
    endT: snapped(endT),
    ending,
    t: steps(points.map(({ t }) => t * 1000)),
    x: steps(points.map(({ x }) => x * 100)),
    y: steps(points.map(({ y }) => y * 100)),
    pressure: column("pressure"),
    width: column("width"),
    height: column("height"),
  };
}

function steps(values: number[]): number[] {
  return values.map((value, index) => Math.round(value) - Math.round(values[index - 1] ?? 0));
}

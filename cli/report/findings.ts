import { clamp } from "../../recorder/base/numbers.ts";
import { CHECK_TITLES } from "../../replay/diagnose/check_titles.ts";
import type { CheckResult, CheckStatus } from "../../replay/diagnose/diagnosis.ts";
import { overallStatus } from "../../replay/diagnose/overall_status.ts";
import type { Report } from "../../replay/diagnose/report/gatherer.ts";
import { printable } from "../terminal.ts";
import type { Mark } from "./page/model.ts";
import { countOf } from "./page/numbers.ts";

/** A check that failed or warned, with the number that marks its evidence. */
export interface Finding {
  number: number;
  check: CheckResult;
  marks: Mark[];
}

/** The findings, faults first. */
export function findingsOf({ diagnosis, startT, endT }: Report): Finding[] {
  const ranked = (["fail", "warn"] as const).flatMap((status) =>
    diagnosis.checks.filter((check) => check.status === status).map((check) => ({ check, status }))
  );
  return ranked.map(({ check, status }, index) => ({
    number: index + 1,
    check,
    marks: (check.evidence ?? []).map(({ t, x, y, contact, note }) => ({
      t: clamp(t, [startT, endT]),
      x,
      y,
      finding: index + 1,
      status,
      title: CHECK_TITLES[check.code],
      note: printable(note ?? (contact === undefined ? "" : `Finger ${contact}`)),
    })),
  }));
}

/** How many checks came out each way. */
export function tally(checks: readonly CheckResult[]): Record<CheckStatus, number> {
  const counts = { fail: 0, warn: 0, pass: 0, untested: 0 };
  for (const { status } of checks) counts[status]++;
  return counts;
}

/** The worst status among the checks, and a few words for it. */
export function verdictOf(
  checks: readonly CheckResult[],
): { status: CheckStatus; headline: string } {
  const { fail, warn } = tally(checks);
  const warnings = countOf(warn, "warning");
  const faults = countOf(fail, "fault");
  const headlines = {
    fail: warn ? `${faults} and ${warnings}` : `${faults} found`,
    warn: `${warnings}, no proven fault`,
    pass: "No fault found",
    untested: "Nothing could be tested",
  };
  const status = overallStatus(checks);
  return { status, headline: headlines[status] };
}

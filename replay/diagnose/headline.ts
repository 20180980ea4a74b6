import { counted } from "../../recorder/base/counted.ts";
import type { CheckResult, CheckStatus } from "./diagnosis.ts";
import { overallStatus } from "./overall_status.ts";

/** A diagnosis in a line or two. */
export interface Headline {
  /** The panel's health, which near misses do not change. */
  status: CheckStatus;
  /** The same in a sentence or two, such as `Fault found: ghost. Suspected: jump.` */
  text: string;
  /** A sentence about near misses, if there were any. */
  nearMisses?: string;
}

/** Whether a check is about the panel, and not about what NVDA would make of the touches. */
export function isAboutPanel({ code }: Pick<CheckResult, "code">): boolean {
  return code !== "near-miss";
}

/** The verdict on the panel, with near misses apart. */
export function headlineOf(checks: readonly CheckResult[]): Headline {
  const panel = checks.filter(isAboutPanel);
  const [failed, warned, passed, untested] = ["fail", "warn", "pass", "untested"]
    .map((status) => panel.filter((check) => check.status === status).map(({ code }) => code));
  const suspected = warned.length > 0 ? ` Suspected: ${warned.join(", ")}.` : "";
  const rest = untested.length > 0 ? `; the trace cannot test the other ${untested.length}` : "";
  const texts = {
    fail: `Fault found: ${failed.join(", ")}.${suspected}`,
    warn: `No fault proven.${suspected}`,
    pass: `No fault found in ${counted(passed.length, "check")}${rest}.`,
    untested: "Nothing could be tested.",
  };
  const status = overallStatus(panel);
  const missed = checks.find((check) => !isAboutPanel(check) && check.status === "warn");
  if (!missed) return { status, text: texts[status] };
  const nearMisses = `Apart from the panel's health: ${counted(missed.value ?? 0, "touch")} ` +
    "missed an NVDA gesture, or nearly did.";
  return { status, text: texts[status], nearMisses };
}

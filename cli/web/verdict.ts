import { toJson } from "../../recorder/base/io/json.ts";
import type { Verdict } from "../../recorder/capture/web/protocol.ts";
import { CHECK_TITLES } from "../../replay/diagnose/check_titles.ts";
import type { Diagnosis } from "../../replay/diagnose/diagnosis.ts";
import { headlineOf, isAboutPanel } from "../../replay/diagnose/headline.ts";
import { diagnosisText } from "../diagnosis_text.ts";
import { painterFor, printError } from "../terminal.ts";

const WORST_FIRST = ["fail", "warn", "pass", "untested"];

/** Shows a diagnosis on standard error, since standard output may be the trace. */
export function printVerdict(
  diagnosis: Diagnosis,
  { name, json }: { name: string; json: boolean },
): void {
  if (json) return printError(`${toJson({ type: "diagnosis", ...diagnosis })}\n`);
  const columns = Deno.stderr.isTerminal() ? Deno.consoleSize().columns : undefined;
  printError(`\n${diagnosisText(diagnosis, { name, paint: painterFor(Deno.stderr), columns })}`);
}

/** What the page shows of a diagnosis: the checks of the panel, without their evidence. */
export function pageVerdict({ checks }: Diagnosis): Verdict {
  const { status, text } = headlineOf(checks);
  return {
    status,
    text,
    checks: checks.filter(isAboutPanel)
      .sort((a, b) => WORST_FIRST.indexOf(a.status) - WORST_FIRST.indexOf(b.status))
      .map(({ code, status, message, advice }) => ({
        title: CHECK_TITLES[code],
        status,
        message,
        advice,
      })),
  };
}

import type { Trace } from "../../recorder/formats/open_trace.ts";
import { runTraceInWindows } from "../../replay/inject/windows_run.ts";
import type { ExitCode } from "../command.ts";
import { print, printJson, warn } from "../terminal.ts";
import { runOnWindows } from "./run.ts";

/** `inject` without `--page`. It fails if it is interrupted. */
export function injectIntoWindows(
  trace: Trace,
  { json, ...pace }: { speed: number; delayMs: number; json: boolean },
): Promise<ExitCode> {
  return runOnWindows(async (signal) => {
    const run = await runTraceInWindows(trace, { ...pace, signal, onWarning: warn });
    const { contacts, samples, durationMs, unfinished, interrupted } = run;
    if (json) printJson(run);
    else {
      print(
        `${interrupted ? "Interrupted after" : "Played"} ${contacts} ` +
          `${contacts === 1 ? "contact" : "contacts"} (${samples} samples, ` +
          `${(durationMs / 1000).toFixed(2)} s)` +
          `${unfinished ? `, and cancelled ${unfinished} still down` : ""}.\n`,
      );
    }
    return interrupted ? 1 : 0;
  });
}

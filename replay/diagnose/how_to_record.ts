import type { TraceHeader } from "../../recorder/trace/header.ts";
import type { Origin } from "../../recorder/trace/origin.ts";

/** Commands that record again on the system that a trace came from, to put in a sentence. */
export interface HowToRecord {
  plain: string;
  guided: string;
  idle: string;
}

const PORT = 8765;

/** touchtrace does not run on these, so their browser opens a page that a computer serves. */
const REACHED_BY: Record<string, string> = {
  android: `--port ${PORT} (on a computer, after adb reverse tcp:${PORT} tcp:${PORT})`,
  ios: "--host 0.0.0.0 (on a computer on the same network)",
  chromeos: "--host 0.0.0.0 (on a computer on the same network)",
};

/** touchtrace reads these systems' touchscreens itself. */
const NATIVE = ["windows", "linux"];

/** The commands for a trace's system. */
export function howToRecord({ source }: TraceHeader, origin: Origin): HowToRecord {
  // Traces that were converted before they had an origin still name their source.
  const system = origin.system ?? (source === "getevent" ? "android" : undefined);
  const reach = system && Object.hasOwn(REACHED_BY, system) && REACHED_BY[system];
  const serves = source === "web" || (system !== undefined && !NATIVE.includes(system));
  const command = (flag?: string): string =>
    ["touchtrace record", flag, serves && "--serve", reach].filter(Boolean).join(" ");
  return { plain: command(), guided: command("--guided"), idle: command("--idle") };
}

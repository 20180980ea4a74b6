import type { TraceHeader } from "../../recorder/trace/header.ts";
import type { Origin } from "../../recorder/trace/origin.ts";

/** Commands that record again on the system that a trace came from, to put in a sentence. */
export interface HowToRecord {
  /** As near to the driver as the system allows. */
  plain: string;
  guided: string;
  idle: string;
}

const PORT = 8765;
const BY_NETWORK = { flags: "--host 0.0.0.0", where: "on a computer on the same network" };

/** touchtrace does not run on these, so their browser opens a page that a computer serves. */
const REACHED = new Map([
  ["android", {
    flags: `--port ${PORT}`,
    where: `on a computer, after adb reverse tcp:${PORT} tcp:${PORT}`,
  }],
  ["ios", BY_NETWORK],
  ["chromeos", BY_NETWORK],
]);

/** touchtrace reads these systems' touchscreens itself. */
const NATIVE = ["windows", "linux"];

/** The commands for a trace's system. */
export function howToRecord({ source }: TraceHeader, origin: Origin): HowToRecord {
  // Traces that were converted before they had an origin still name their source.
  const system = origin.system ?? (source === "getevent" ? "android" : undefined);
  const reached = REACHED.get(system ?? "");
  const serves = system === undefined ? source === "web" : !NATIVE.includes(system);
  const command = (flag?: string): string =>
    [
      "touchtrace record",
      serves && "--serve",
      flag,
      reached?.flags,
      "-o touch.jsonl",
      reached && `(${reached.where})`,
    ].filter(Boolean).join(" ");
  // A browser would hide what Android's driver does.
  const plain = system === "android" ? "adb shell getevent -lt" : command();
  return { plain, guided: command("--guided"), idle: command("--idle") };
}

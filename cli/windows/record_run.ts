import { openOutput } from "../../recorder/base/io/output.ts";
import {
  machineNotes,
  missingTouchscreen,
  surveyMachine,
} from "../../recorder/capture/windows/machine.ts";
import type { Observations } from "../../recorder/capture/windows/observations.ts";
import { Recording, type RecordingOptions } from "../../recorder/capture/windows/recording.ts";
import type { GestureConfig, TraceHeader } from "../../recorder/trace/header.ts";
import { traceLine } from "../../recorder/trace/writer.ts";
import { note, warn } from "../terminal.ts";
import { interruptibly } from "./interruptibly.ts";
import { LiveGestures } from "./live_gestures.ts";

export interface RecordRequest extends Omit<RecordingOptions, "onWarning"> {
  path: string | undefined;
  force: boolean;
  durationMs: number | undefined;
  json: boolean;
}

const OPENINGS = {
  window: "Recording touches in the window. Close it, or press Esc or Ctrl+C, to finish.",
  system: "Recording touches in every app. Press Ctrl+C here to finish.",
  guided: "Follow the prompts on the touchscreen. Esc ends the test early.",
};

const SWITCH_WORDS: Record<string, string> = {
  panVertical: "one-finger pan up and down",
  panHorizontal: "one-finger pan sideways",
  gutter: "gutter (locks a pan to one axis)",
  twoFingerTap: "two-finger tap",
  pressAndTap: "press and tap",
};

/** `record`, once its flags have been read. */
export function recordOnWindows(request: RecordRequest): Promise<0> {
  return interruptibly<0>(async (signal) => {
    const { path, force, durationMs } = request;
    const machine = surveyMachine(warn);
    using recording = new Recording(machine, { ...request, onWarning: warn });
    using output = await openOutput(path, { inPlace: true, keepExisting: !force });
    output.write(traceLine(recording.header));
    output.flush();
    const missing = missingTouchscreen(machine);
    if (missing) warn(`${missing} Recording all the same.`);
    [...machineNotes(machine), ...openingLines(recording.header, request)].forEach(note);
    const live = new LiveGestures(recording, request);
    const lengthMs = await recording.run({
      write(events): void {
        for (const event of events) output.write(traceLine(event));
        output.flush();
        live.push(events);
      },
      idleUntil: (timeMs) => live.advanceTo(timeMs),
    }, { durationMs, signal });
    output.commit();
    live.finish();
    closingLines(recording.observations, { ...request, lengthMs }).forEach(note);
    return 0;
  });
}

function openingLines({ gestureConfig, streams }: TraceHeader, request: RecordRequest): string[] {
  const { mode, keys, wmTouch } = request;
  return [
    gestureConfig && describeConfig(gestureConfig),
    wmTouch && streams?.includes("touch") &&
    "WM_TOUCH is registered, so no WM_GESTURE will arrive.",
    streams?.includes("key") &&
    `Keys are being recorded in every app, ${
      keys === "masked" ? "with typed text masked" : "and so is all that is typed, passwords too"
    }.`,
    OPENINGS[mode],
  ].filter((line) => typeof line === "string");
}

function describeConfig(config: GestureConfig): string {
  const named = (state: boolean): string =>
    Object.keys(config).filter((name) => config[name] === state)
      .map((name) => SWITCH_WORDS[name] ?? name).join(", ") || "none";
  return `Windows' gestures on: ${named(true)}. Off: ${named(false)}.`;
}

function closingLines(
  observations: Observations,
  { path = "-", mode, lengthMs }: RecordRequest & { lengthMs: number },
): string[] {
  const { contacts, samples, messages } = observations;
  const counts = [...messages].map(([kind, count]) => `${kind} ${count}`).join(", ") || "none";
  const saved = path !== "-";
  return [
    `Recorded ${contacts} ${contacts === 1 ? "contact" : "contacts"} (${samples} samples, ` +
    `${(lengthMs / 1000).toFixed(1)} s)${saved ? ` in ${path}` : ""}. Messages: ${counts}.`,
    ...observations.findings(),
    ...saved && mode === "guided"
      ? ["Give that file to `touchtrace diagnose` for the verdict."]
      : [],
  ];
}

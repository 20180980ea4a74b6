import { quote, TouchtraceError } from "../../recorder/base/error.ts";
import { GESTURE_SWITCH_NAMES, gestureSwitches } from "../../recorder/trace/gesture_switches.ts";
import { defineCommand, flagOf } from "../command.ts";
import { positiveNumber } from "../number_option.ts";
import { requireWindows } from "../windows/elsewhere.ts";

const NO_GESTURES = "Windows then sends no gestures";

/** Flags that cannot go together, and why. */
const CONFLICTS = [
  ["system", "guided", "the guided test has a window of its own"],
  ["idle", "guided", "the guided test asks for touches"],
  ["system", "wmTouch", "WM_TOUCH comes only to a window"],
  ...(["system", "guided", "wmTouch"] as const).flatMap((name) =>
    [[name, "enable", NO_GESTURES], [name, "disable", NO_GESTURES]] as const
  ),
] as const;

export const command = defineCommand({
  summary: "Record touch and gestures on Windows",
  options: {
    output: {
      short: "o",
      value: "FILE",
      description:
        "Where to write the trace, in place of stdout; a name ending in .gz is compressed",
    },
    force: { description: "Replace FILE if it exists" },
    duration: { value: "S", description: "Stop after this many seconds" },
    enable: {
      value: "G",
      repeatable: true,
      description: `Windows' gestures to turn on: ${GESTURE_SWITCH_NAMES.join(", ")}`,
    },
    disable: {
      value: "G",
      repeatable: true,
      description: "Those to turn off; all are on by default",
    },
    system: { description: "Watch touch in every app, with no window" },
    guided: { description: "Lead a person through a full-screen test, for diagnose to judge" },
    idle: { description: "Declare that nobody will touch the screen, so any contact is a ghost" },
    keys: { description: "Also record the keyboard, with keys that type text masked" },
    unmaskKeys: { description: "With --keys, record typed text too, even passwords" },
    wmTouch: { description: "Take contacts from WM_TOUCH in place of WM_POINTER" },
    digitizer: { value: "N", description: "The touchscreen to record, as numbered by devices" },
    json: { description: "Show the gestures on stderr as JSON Lines, as replay --json gives them" },
  },
  examples: [
    ["Record in a window until it is closed", "touchtrace record -o touch.jsonl"],
    ["Test a panel step by step", "touchtrace record --guided -o panel.jsonl"],
    [
      "Catch ghost touches for an hour",
      "touchtrace record --system --duration 3600 -o ghosts.jsonl",
    ],
    ["Pan only with two fingers", "touchtrace record --disable one-finger-pan,gutter -o pan.jsonl"],
  ],
  async run(_operands, options): Promise<0> {
    const isGiven = (value: boolean | string[]): boolean =>
      Array.isArray(value) ? value.length > 0 : value;
    for (const [one, other, why] of CONFLICTS) {
      if (isGiven(options[one]) && isGiven(options[other])) {
        throw new TouchtraceError(`${flagOf(other)} cannot go with ${flagOf(one)}: ${why}`);
      }
    }
    const { keys, unmaskKeys, duration, digitizer } = options;
    if (unmaskKeys && !keys) throw new TouchtraceError("--unmask-keys needs --keys");
    if (digitizer !== undefined && !/^[1-9]\d*$/.test(digitizer)) {
      throw new TouchtraceError(
        `--digitizer is ${quote(digitizer)}; expected a number from \`touchtrace devices\``,
      );
    }
    const request = {
      mode: options.system ? "system" : options.guided ? "guided" : "window",
      path: options.output,
      force: options.force,
      durationMs: duration === undefined
        ? undefined
        : positiveNumber(duration, "--duration") * 1000,
      idle: options.idle,
      switches: gestureSwitches(options),
      wmTouch: options.wmTouch,
      keys: unmaskKeys ? "unmasked" : keys ? "masked" : undefined,
      digitizer: digitizer === undefined ? undefined : Number(digitizer),
      json: options.json,
    } as const;
    requireWindows("record");
    const { recordOnWindows } = await import("../windows/record_run.ts");
    return recordOnWindows(request);
  },
});

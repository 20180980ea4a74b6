import { deepEqual } from "node:assert/strict";
import type { TraceEvent } from "../../recorder/trace/events.ts";
import { jsonLines, ROOT } from "../support/cli.ts";
import { windowsPath, type Wine } from "./rig.ts";

export interface DigitizerSettings {
  /** Functions that this Windows does not have. */
  missing?: string[];
  /** Functions that fail with "access denied". */
  failing?: string[];
  /** Functions that are left to Wine, in which most are stubs. */
  wines?: string[];
  /** The HID report descriptor, for Raw Input. */
  descriptor?: number[];
  /** A `DISPLAYCONFIG_ROTATION`. */
  orientation?: number;
  /** Of Windows. From 22000 on, the shell takes three fingers unless the registry says not to. */
  build?: number;
  /** Whether the shell takes a finger that lands at the left or right edge. */
  edgeSwipes?: boolean;
  /** A second touchscreen, on the same display. */
  secondScreen?: boolean;
  /** Programs with this in their paths run as administrator. */
  elevated?: string;
  /** How long an injected finger may go quiet. */
  expiryMs?: number;
  /** The paths of hid-recorder captures to play into Raw Input, in place of commands. */
  panels?: string[];
  /** While they play, the times between which the program reads nothing. */
  stallMs?: [from: number, to: number];
  stdin?: "piped";
  /** What to run in place of the CLI. */
  main?: string;
}

/** Down, move, up, cancel or hover; then pressure is out of 1024. */
export type Contact = [
  phase: "d" | "m" | "u" | "c" | "h",
  id: number,
  x: number,
  y: number,
  pressure?: number,
  width?: number,
  height?: number,
];

export const GID = {
  begin: 1,
  end: 2,
  zoom: 3,
  pan: 4,
  rotate: 5,
  twoFingerTap: 6,
  pressAndTap: 7,
};
export const GF = { begin: 1, inertia: 2, end: 4 };

const hex = (bytes: number[]) => Uint8Array.from(bytes).toHex();

/** The commands of the virtual digitizer. */
export const act = {
  frame: (...contacts: Contact[]) => `frame ${contacts.join(" ")}`,
  /** Moves the device's clock on. */
  wait: (ms: number) => `wait ${Math.round(ms * 1000)}`,
  /** Holds messages back while the device's clock runs on, so that frames are merged. */
  stall: (ms: number) => `stall ${ms}`,
  gesture: (id: number, flags: number, [x, y]: number[], args = "0", extra = "") =>
    `gesture ${id} ${flags} ${x} ${y} ${args} ${extra}`,
  notify: (x: number, y: number) => `notify ${x} ${y}`,
  /** A pointer message with no touch data behind it. */
  unreadable: (message: number, id: number, pointerType = 2) =>
    `unreadable ${message} ${id} ${pointerType}`,
  /** One `WM_INPUT`. */
  reports: (...reports: number[][]) => `reports ${reports.length} ${hex(reports.flat())}`,
  /** Sends all that follows to the program's topmost window. */
  aimAtTopmost: () => "topmost",
  /** Which touchscreen all that follows comes from. */
  useScreen: (number: 1 | 2) => `screen ${number}`,
  /** `timeout` is the end of the idle time, which puts the display out unless the program objects. */
  power: (what: "timeout" | "dark" | "lit" | "sleep" | "wake" | "lock" | "unlock") =>
    `power ${what}`,
  unplug: () => "unplug",
  key: (
    vk: number,
    scan = 0,
    flags = 0,
  ) => [`key ${vk} ${scan} ${flags}`, `key ${vk} ${scan} ${flags | 2}`],
  send: (message: number, wParam = 0, lParam = 0) => `send ${message} ${wParam} ${lParam}`,
  post: (message: number, wParam = 0, lParam = 0) => `post ${message} ${wParam} ${lParam}`,
  moveWindow: (x: number, y: number) => `move ${x} ${y}`,
  tap: (id: number, x: number, y: number) => [
    act.frame(["d", id, x, y]),
    act.wait(40),
    act.frame(["u", id, x, y]),
  ],
};

type Script = string | Script[];

const WM_CLOSE = 0x10;
let runs = 0;

/** Starts the CLI on a Windows that has the virtual digitizer. */
export function withDigitizer(wine: Wine, args: string[], settings: DigitizerSettings = {}) {
  const name = `digitizer${++runs}`;
  const [script, logFile] = [
    wine.files.write(`${name}.script`, ""),
    wine.files.write(`${name}.log`, ""),
  ];
  const { missing = [], failing = [], wines = [], descriptor, orientation = 1 } = settings;
  const optional = Object.entries({
    DESCRIPTOR: descriptor && hex(descriptor),
    BUILD: settings.build,
    EDGE_SWIPES: settings.edgeSwipes,
    SECOND_SCREEN: settings.secondScreen,
    ELEVATED: settings.elevated,
    EXPIRY_MS: settings.expiryMs,
    PANELS: settings.panels?.map(windowsPath).join(";"),
    STALL: settings.stallMs,
  }).filter(([, value]) => value);
  const program = wine.spawnDeno(settings.main ?? `${ROOT}cli/main.ts`, args, {
    stdin: settings.stdin,
    env: {
      ...Object.fromEntries(optional.map(([name, value]) => [`DIGITIZER_${name}`, String(value)])),
      DIGITIZER_SCRIPT: windowsPath(script),
      DIGITIZER_LOG: windowsPath(logFile),
      DIGITIZER_MISSING: `,${missing},`,
      DIGITIZER_FAILING: `,${failing},`,
      DIGITIZER_WINES: `,${wines},`,
      DIGITIZER_ORIENTATION: String(orientation),
    },
  });
  let marks = 0;
  /** The rest of each line of the digitizer's log that starts with a word. */
  const log = (word: string) =>
    Deno.readTextFileSync(logFile).split("\n").filter((line) => line.startsWith(word))
      .map((line) => line.slice(word.length).trim());
  const queue = (...lines: Script[]) =>
    Deno.writeTextFileSync(script, `${(lines as string[]).flat(Infinity).join("\n")}\n`, {
      append: true,
    });
  async function finished() {
    const result = await program.finished;
    deepEqual(log("violation"), []);
    return result;
  }
  return {
    program,
    log,
    queue,
    /** Waits until the digitizer has done it all. */
    async play(...lines: Script[]) {
      const mark = String(++marks);
      queue(lines, `mark ${mark}`);
      await program.until("the digitizer had played", () => log("mark").includes(mark));
    },
    /** Waits for the end, and fails if the digitizer refused anything. */
    finished,
    /** As `finished`, after closing the window. */
    close() {
      queue(act.post(WM_CLOSE));
      return finished();
    },
  };
}

/** A trace's header and events, as far as its lines are whole. */
export function parseTrace(text: string) {
  const [header, ...rest] = jsonLines(text.slice(0, text.lastIndexOf("\n") + 1));
  const events: TraceEvent[] = rest;
  const ofType = <Type extends TraceEvent["type"]>(type: Type) =>
    events.filter((event): event is TraceEvent & { type: Type } => event.type === type);
  return { header, events, ofType };
}

/** Events without their times, which differ from run to run. */
// deno-lint-ignore no-explicit-any
export function untimed(events: TraceEvent[]): Record<string, any>[] {
  return events.map(({ t: _t, type: _type, ...rest }) => rest);
}

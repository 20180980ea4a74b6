import { ABS, BTN, EV, SYN } from "../../../recorder/formats/evdev/codes.ts";
import type { ReadOptions } from "../../../recorder/formats/open_trace.ts";
import type { TraceEvent } from "../../../recorder/trace/events.ts";
import { readText } from "../../support/read.ts";

const WORDS: Record<string, [type: number, code: number]> = {
  slot: [EV.ABS, ABS.MT_SLOT],
  id: [EV.ABS, ABS.MT_TRACKING_ID],
  x: [EV.ABS, ABS.MT_POSITION_X],
  y: [EV.ABS, ABS.MT_POSITION_Y],
  pressure: [EV.ABS, ABS.MT_PRESSURE],
  major: [EV.ABS, ABS.MT_TOUCH_MAJOR],
  minor: [EV.ABS, ABS.MT_TOUCH_MINOR],
  turn: [EV.ABS, ABS.MT_ORIENTATION],
  X: [EV.ABS, ABS.X],
  Y: [EV.ABS, ABS.Y],
  PRESSURE: [EV.ABS, ABS.PRESSURE],
  Z: [EV.ABS, ABS.Z],
  RX: [EV.ABS, ABS.RX],
  touch: [EV.KEY, BTN.TOUCH],
  left: [EV.KEY, BTN.LEFT],
  finger: [EV.KEY, BTN.TOOL_FINGER],
  next: [EV.SYN, SYN.MT_REPORT],
  dropped: [EV.SYN, SYN.DROPPED],
  report: [EV.SYN, SYN.REPORT],
};

export function hex(value: number, digits: number) {
  return (value >>> 0).toString(16).padStart(digits, "0");
}

/** The events of frames such as `"id=1 x=5 y=6"`, 10 ms apart. `next` is `SYN_MT_REPORT`. */
function eventsOf(...frames: string[]) {
  return frames.flatMap((frame, index) =>
    `${frame} report`.trim().split(" ").map((word) => {
      const [name, value = "0"] = word.split("=");
      const [type, code] = WORDS[name];
      return { time: (index / 100).toFixed(6), type, code, value: Number(value) };
    })
  );
}

/** Those frames as evemu lines. */
export function evemu(...frames: string[]) {
  return eventsOf(...frames)
    .map(({ time, type, code, value }) => `E: ${time} ${hex(type, 4)} ${hex(code, 4)} ${value}\n`)
    .join("");
}

/** Those frames as `getevent -t` lines, each with a prefix such as `/dev/input/event1: `. */
export function getevent(prefix: string, ...frames: string[]) {
  return eventsOf(...frames).map(({ time, type, code, value }) =>
    `[ ${time}] ${prefix}${hex(type, 4)} ${hex(code, 4)} ${hex(value, 8)}\n`
  ).join("");
}

/** evemu `A:` lines from `[min, max, resolution]` by axis. */
export function axes(ranges: Record<string, number[]>) {
  return Object.entries(ranges).map(([name, [min, max, resolution = 0]]) =>
    `A: ${hex(WORDS[name][1], 2)} ${min} ${max} 0 0 ${resolution}\n`
  ).join("");
}

/** Events in short: `10 move 1 5,6`. */
export function brief(events: TraceEvent[]) {
  return events.map((event) =>
    event.type === "touch"
      ? `${event.t} ${event.phase} ${event.id} ${event.x},${event.y}`
      : `${event.t} ${event.type}`
  );
}

/** As `brief`, with each event's reason, rule or guess. */
export function story(events: TraceEvent[]) {
  return events.map((event) =>
    event.type === "violation" ? `${event.t} ${event.rule}` : [
      ...brief([event]),
      "reason" in event && event.reason,
      "guessed" in event && `${event.guessed}?`,
    ].filter(Boolean).join(" ")
  );
}

export function countContacts(events: TraceEvent[]) {
  let [contacts, down, maxContacts] = [0, 0, 0];
  for (const event of events) {
    if (event.type !== "touch" || event.phase === "move") continue;
    if (event.phase === "down") contacts++;
    down += event.phase === "down" ? 1 : -1;
    maxContacts = Math.max(maxContacts, down);
  }
  return { contacts, maxContacts };
}

export async function samplesOf(text: string, options?: ReadOptions) {
  return brief((await readText(text, options)).events);
}

export const TAP = ["id=1 x=100 y=200", "id=-1"];
export const TAP_SAMPLES = ["0 down 1 100,200", "10 up 1 100,200"];

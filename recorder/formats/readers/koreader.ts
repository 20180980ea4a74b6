import { EV } from "../evdev/codes.ts";
import { createEvdevReader } from "../evdev/recording.ts";
import { type EventLine, microseconds } from "../evdev/syntax.ts";
import type { Reader, ReaderContext } from "../reader.ts";

const LABEL = String.raw`\s*(?:\([^()]*\))?,\s+`;
const EVENT = new RegExp(
  String.raw`^(?:input|key) event =>\s+(?:type:\s+(\d{1,5})${LABEL})?code:\s+(\d{1,5})${LABEL}` +
    String.raw`value:\s+([^\s,]+),\s+time:\s+(\d{1,10})\.(\d{1,6})\s*$`,
  "i",
);

/** The input events in KOReader's debug log. */
export function createReader(context: ReaderContext): Reader {
  return createEvdevReader({
    source: "koreader",
    screensOnly: true,
    example: "input event => type: 3 (EV_ABS), code: 0 (ABS_X), value: 200, time: 12.345678",
    event,
  }, context);
}

function event(line: string): EventLine | undefined {
  const found = EVENT.exec(line);
  if (!found) return undefined;
  const [, type = EV.KEY, code, value, seconds, fraction] = found;
  // KOReader's own events have any value, and the kernel's types end before them.
  if (Number(type) <= EV.ABS && !/^-?\d{1,10}$/.test(value)) return undefined;
  return {
    // Old versions print no zeros before the microseconds.
    timeUs: microseconds(seconds, fraction.padStart(6, "0")),
    type: Number(type),
    code: Number(code),
    value: Number(value) | 0,
  };
}

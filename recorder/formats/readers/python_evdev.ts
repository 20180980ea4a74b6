import { codeOf, EV } from "../evdev/codes.ts";
import { createEvdevReader } from "../evdev/recording.ts";
import { type EventLine, microseconds } from "../evdev/syntax.ts";
import type { Reader, ReaderContext } from "../reader.ts";

const TIME = String.raw`(\d{1,10})\.(\d{1,9})`;
/** A code with several names has a list of them. */
const LABEL = String.raw`\s*\(.{0,120}?\),\s+`;
const EVENT = new RegExp(
  String.raw`^time\s+${TIME}\s+type\s+(\d{1,5})${LABEL}code\s+(\d{1,5})${LABEL}` +
    String.raw`value\s+(-?\d{1,10})\s*$`,
  "i",
);
const MARKER = new RegExp(String.raw`^time\s+${TIME}\s+[-+]+\s+(SYN_\w+)\s+[-+]+\s*$`, "i");
const PRINTED = new RegExp(
  String.raw`^event at ${TIME},\s+code\s+(\d{1,5}),\s+type\s+(\d{1,5}),\s+val\s+(-?\d{1,10})\s*$`,
  "i",
);

/** What `python -m evdev.evtest` prints, and `print(event)` in a program that uses python-evdev. */
export function createReader(context: ReaderContext): Reader {
  return createEvdevReader({
    source: "python-evdev",
    example: "time 12.345678 type 3 (EV_ABS), code 53 (ABS_MT_POSITION_X), value 431",
    event,
  }, context);
}

function event(line: string): EventLine | undefined {
  const printed = PRINTED.exec(line);
  const found = printed ?? EVENT.exec(line) ?? MARKER.exec(line);
  if (!found) return undefined;
  const timeUs = microseconds(found[1], found[2]);
  if (found[4] === undefined) return { timeUs, type: EV.SYN, code: codeOf(found[3]), value: 0 };
  const [first, second, value] = found.slice(3).map(Number);
  const [type, code] = printed ? [second, first] : [first, second];
  return { timeUs, type, code, value: value | 0 };
}

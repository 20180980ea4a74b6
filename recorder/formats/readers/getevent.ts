import { codeOf } from "../evdev/codes.ts";
import type { DeviceList } from "../evdev/descriptor.ts";
import { type EvdevSyntax, type EventLine, microseconds, unquoted } from "../evdev/syntax.ts";

/** `[  12.345678]`, or before Android 4.1 `12-345678:` with no zeros before the microseconds. */
const TIME = String.raw`(?:\[\s*(\d{1,10})\.(\d{1,9})\]|(\d{1,10})-(\d{1,6}):)\s*`;
const NODE = String.raw`(?:(/[^\s:]+):\s+)?`;
const TYPE = String.raw`(EV_\w+|[\da-f]{4})`;
const BODY = String.raw`${TYPE}\s+(\w+)\s+(?:([\da-f]{8})|(DOWN|UP|REPEAT|[A-Z]+_\w+))` +
  String.raw`(?:\s+rate \d+)?\s*$`;

const EVENT = new RegExp(String.raw`^\s*${TIME}${NODE}${BODY}`, "i");
const UNTIMED_EVENT = new RegExp(`^${NODE}${BODY}`, "i");
const EVENT_START = new RegExp(String.raw`^${TIME}${NODE}(?:${TYPE}(?:\s|$)|$)`, "i");
const AXIS = new RegExp(
  String.raw`^(?:ABS \(0003\):\s*)?(\w+)[*:\s]+value (-?\d{1,10}), min (-?\d{1,10}), ` +
    String.raw`max (-?\d{1,10})(?:.*resolution (\d{1,10}))?`,
  "i",
);

/** What Android's `getevent` prints with `-t` or `-lt`, and its listings from `-p` and `-i`. */
export class GeteventSyntax implements EvdevSyntax {
  readonly source = "getevent";
  readonly example = "[ 12.345678] EV_ABS ABS_MT_POSITION_X 000001af";

  event(line: string): EventLine | undefined {
    const found = EVENT.exec(line);
    if (!found) return undefined;
    const [, seconds, fraction, oldSeconds, oldMicroseconds, node, type, code, hex, word] = found;
    return {
      timeUs: seconds
        ? microseconds(seconds, fraction)
        : microseconds(oldSeconds, oldMicroseconds.padStart(6, "0")),
      type: codeOf(type),
      code: codeOf(code),
      value: hex ? parseInt(hex, 16) | 0 : Number(word.toUpperCase() !== "UP"),
      node,
    };
  }

  startsEvent(line: string): boolean {
    return EVENT_START.test(line);
  }

  describe(line: string, devices: DeviceList): void {
    const node = /^add device \d+: (\S+)/i.exec(line)?.[1];
    if (node) return devices.start(node);
    const name = /^name:\s+(".*")$/i.exec(line)?.[1];
    if (name) return devices.name(unquoted(name));
    const axis = AXIS.exec(line);
    if (!axis) return;
    const [value, min, max, resolution] = axis.slice(2).map((digits) => Number(digits ?? 0));
    Object.assign(devices.axis(codeOf(axis[1])), { value, min, max, resolution });
  }
}

/** Whether a trimmed line is an event from `getevent` run without `-t`. */
export function isUntimedGetevent(line: string): boolean {
  return UNTIMED_EVENT.test(line);
}

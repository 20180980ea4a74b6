import { EV, SYN, UNRELATED } from "../evdev/codes.ts";
import type { DeviceList } from "../evdev/descriptor.ts";
import { type EvdevSyntax, type EventLine, microseconds, unquoted } from "../evdev/syntax.ts";

const TIME = String.raw`^\s*Event: time (\d{1,10})\.(\d{1,9}),\s+`;
const LABEL = String.raw`(?: \((?:[^()]*|\(null\))\))?,\s+`;
const EVENT = new RegExp(
  String.raw`${TIME}type (\d+)${LABEL}code (\d+)${LABEL}value (-?[\da-f]{1,10})\s*$`,
  "i",
);
const MARKER = new RegExp(String.raw`${TIME}[-+>]+ (\w+(?: sync)?) [-+<]`, "i");

/** Some versions look a marker's code up among the event types; older ones have two words for all. */
const MARKERS = new Map<string, number>([
  ["SYN_REPORT", SYN.REPORT],
  ["EV_SYN", SYN.REPORT],
  ["REPORT SYNC", SYN.REPORT],
  ["SYN_MT_REPORT", SYN.MT_REPORT],
  ["EV_REL", SYN.MT_REPORT],
  ["CONFIG SYNC", SYN.MT_REPORT],
  ["SYN_DROPPED", SYN.DROPPED],
  ["EV_ABS", SYN.DROPPED],
]);

/** Its scan codes are printed in hex. */
const EV_MSC = 4;

/** What `evtest` prints. */
export class EvtestSyntax implements EvdevSyntax {
  readonly source = "evtest";
  readonly example = "Event: time 12.345678, type 3 (EV_ABS), code 0 (ABS_X), value 431";

  event(line: string): EventLine | undefined {
    const found = EVENT.exec(line);
    if (!found) return readMarker(line);
    const type = Number(found[3]);
    const value = type === EV_MSC ? parseInt(found[5], 16) : Number(found[5]);
    if (!Number.isInteger(value)) return undefined;
    return { timeUs: microseconds(found[1], found[2]), type, code: Number(found[4]), value };
  }

  startsEvent(line: string): boolean {
    return /^Event:(?: time|$)/i.test(line);
  }

  describe(line: string, devices: DeviceList): void {
    const name = /^Input device name:(.*)/i.exec(line)?.[1];
    if (name !== undefined) devices.name(unquoted(name.trim()));
  }
}

function readMarker(line: string): EventLine | undefined {
  const found = MARKER.exec(line);
  if (!found) return undefined;
  const code = MARKERS.get(found[3].toUpperCase()) ?? UNRELATED;
  return { timeUs: microseconds(found[1], found[2]), type: EV.SYN, code, value: 0 };
}

import { quote, TouchtraceError } from "../../base/error.ts";
import { parseJson } from "../../base/io/json.ts";
import { validate } from "../../base/validate.ts";
import { type DeviceList, PIXEL_SCALE_COMMENT, pixelScaleSchema } from "../evdev/descriptor.ts";
import { DigitScanner } from "../evdev/digits.ts";
import type { EvdevSyntax, EventLine } from "../evdev/syntax.ts";

const EVENT = /^\s*E:\s*\d{1,10}\.\d{1,9}\s+[\da-f]{1,4}\s+[\da-f]{1,4}\s+-?\d{1,10}\s*(?:#|$)/i;
const AXIS =
  /^A:\s*([\da-f]{1,4})\s+(-?\d{1,10})\s+(-?\d{1,10})\s+-?\d+\s+-?\d+(?:\s+(-?\d{1,10}))?\s*(?:#|$)/i;

/** What `evemu-record` and `evemu-describe` print. */
export class EvemuSyntax implements EvdevSyntax {
  readonly source = "evemu";
  readonly example = "E: 0.012000 0003 0035 0431";
  readonly #digits = new DigitScanner();

  event(line: string): EventLine | undefined {
    if (!EVENT.test(line)) return undefined;
    const digits = this.#digits;
    digits.start(line);
    const seconds = digits.next(10);
    const fraction = digits.next(10);
    const us = digits.length === 6 ? fraction : Math.round(fraction * 10 ** (6 - digits.length));
    return {
      timeUs: seconds * 1e6 + us,
      type: digits.next(16),
      code: digits.next(16),
      value: digits.next(10),
    };
  }

  startsEvent(line: string): boolean {
    return /^E:\s*(?:\d|$)/i.test(line);
  }

  describe(line: string, devices: DeviceList): void {
    if (/^# EVEMU \d/i.test(line)) devices.start();
    else if (/^N: /i.test(line)) devices.name(line.slice("N: ".length).trim());
    else if (/^P:(?: +[\da-f]{2}){8}/i.test(line)) {
      devices.current.properties |= parseInt(line.slice("P:".length), 16);
    } else if (/^A:\s*[\da-f]{2}\s+-?\d/i.test(line)) describeAxis(line, devices);
    else if (line.startsWith(`${PIXEL_SCALE_COMMENT}{`)) {
      const value = parseJson(line.slice(PIXEL_SCALE_COMMENT.length), devices.place);
      devices.current.pixelScale = validate(pixelScaleSchema, value, devices.place);
    }
  }
}

function describeAxis(line: string, devices: DeviceList): void {
  const found = AXIS.exec(line);
  if (!found) {
    throw new TouchtraceError(
      `cannot read the axis ${quote(line)}; expected a line such as A: 35 0 4095 0 0 12`,
      devices.place,
    );
  }
  const [min, max, resolution] = found.slice(2).map((digits) => Number(digits ?? 0));
  Object.assign(devices.axis(parseInt(found[1], 16)), { min, max, resolution });
}

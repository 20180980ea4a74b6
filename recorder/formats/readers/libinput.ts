import { TouchtraceError } from "../../base/error.ts";
import type { DeviceList } from "../evdev/descriptor.ts";
import { DigitScanner } from "../evdev/digits.ts";
import { type EvdevSyntax, type EventLine, unquoted } from "../evdev/syntax.ts";

// The file is YAML, but libinput prints it in one fixed shape. Reading that shape line by line
// streams, and is many times faster than a YAML parser.

const EVENT = /^\s*- \[ *\d{1,10}, *\d{1,6}, *\d{1,5}, *\d{1,5}, *-?\d{1,10} *\]/;
const AXIS = /^(\d+): *\[ *(-?\d{1,10}), *(-?\d{1,10}), *-?\d+, *-?\d+, *(-?\d{1,10}) *\]/;
const KEY = /^(?:- )?([a-z]+):(.*)/i;

/** libinput raises it only for a change that old readers cannot follow. */
const FORMAT_VERSION = 1;

/** What `libinput record` writes. */
export class LibinputSyntax implements EvdevSyntax {
  readonly source = "libinput";
  readonly example = "- [0, 12000, 3, 53, 431]";
  readonly #digits = new DigitScanner();
  #key = "";
  #version = FORMAT_VERSION;

  event(line: string): EventLine | undefined {
    if (!EVENT.test(line)) return undefined;
    const digits = this.#digits;
    digits.start(line);
    return {
      timeUs: digits.next(10) * 1e6 + digits.next(10),
      type: digits.next(10),
      code: digits.next(10),
      value: digits.next(10),
    };
  }

  startsEvent(line: string): boolean {
    return this.#key === "evdev" && line.startsWith("- [");
  }

  describe(line: string, devices: DeviceList): void {
    if (line === "- evdev:") {
      this.#key = "evdev";
      return;
    }
    const axis = this.#key === "absinfo" && AXIS.exec(line);
    if (axis) {
      const [code, min, max, resolution] = axis.slice(1).map(Number);
      Object.assign(devices.axis(code), { min, max, resolution });
      return;
    }
    const found = KEY.exec(line);
    if (!found) return;
    const previousKey = this.#key;
    this.#key = found[1].toLowerCase();
    const value = found[2].trim();
    if (this.#key === "node") devices.start(unquoted(value));
    else if (this.#key === "name" && previousKey === "evdev") devices.name(unquoted(value));
    else if (this.#key === "version") this.#version = Number(value);
    else if (this.#key === "ndevices" && this.#version > FORMAT_VERSION) {
      throw new TouchtraceError(
        `libinput record format version ${this.#version} is newer than version ${FORMAT_VERSION}, ` +
          "the latest that this touchtrace reads",
        { file: devices.place.file },
      );
    } else if (this.#key === "properties") {
      for (const bit of /^\[([\d, ]+)\]/.exec(value)?.[1].split(",") ?? []) {
        devices.current.properties |= 1 << Number(bit);
      }
    }
  }
}

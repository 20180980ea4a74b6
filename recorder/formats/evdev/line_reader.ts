import { EvemuSyntax } from "../readers/evemu.ts";
import { EvtestSyntax } from "../readers/evtest.ts";
import { GeteventSyntax } from "../readers/getevent.ts";
import { LibinputSyntax } from "../readers/libinput.ts";
import { DeviceList } from "./descriptor.ts";
import { CapabilityListing } from "./listing.ts";
import type { EvdevSyntax, EventLine } from "./syntax.ts";

/** Longer lines are HID dumps or prose. Passing over them also bounds the work of each pattern. */
const LONGEST_DESCRIPTION = 4096;

/** Reads the lines of any evdev tool. The first event shows which tool it is. */
export class EvdevLineReader {
  readonly devices: DeviceList;
  /** Set by the first event, whole or damaged. */
  syntax: EvdevSyntax | undefined;
  readonly #listing = new CapabilityListing();
  readonly #syntaxes: EvdevSyntax[] = [
    new EvemuSyntax(),
    new EvtestSyntax(),
    new GeteventSyntax(),
    new LibinputSyntax(),
  ];

  constructor(file: string) {
    this.devices = new DeviceList(file);
  }

  /** Gives the line's event. A line that is not one may add to `devices`. */
  read(text: string, number: number): EventLine | "damaged" | undefined {
    this.devices.place.line = number;
    const event = this.syntax?.event(text);
    if (event || text.length > LONGEST_DESCRIPTION) return event;
    // A terminal echoes Ctrl+C into the output, and a mail or an issue quotes it.
    const line = text.replace(/^(?:[>\s]|\^C)+/, "").split("^C", 1)[0].trimEnd();
    if (!line) return undefined;
    const syntaxes = this.syntax ? [this.syntax] : this.#syntaxes;
    for (const syntax of syntaxes) {
      const event = syntax.event(line) ?? (syntax.startsEvent(line) ? "damaged" : undefined);
      if (!event) continue;
      this.syntax = syntax;
      return event;
    }
    for (const syntax of syntaxes) syntax.describe(line, this.devices);
    if (!line.startsWith("-")) this.#listing.describe(line, this.devices);
  }
}

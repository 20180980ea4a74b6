import type { InputEvent } from "./codes.ts";
import type { DeviceList } from "./descriptor.ts";

/** An event as one line gives it. */
export interface EventLine extends InputEvent {
  /** The device's node, where the line names one. */
  node?: string;
}

/** How one tool spells evdev events and devices. An instance reads one file. */
export interface EvdevSyntax {
  /** The tool's name, and the trace's `source`. */
  readonly source: string;
  /** A whole event line, for the message about a damaged one. */
  readonly example: string;
  /** Reads an event line; any other line gives nothing. */
  event(line: string): EventLine | undefined;
  /** Whether a line sets out to be an event, and so is damaged if `event` could not read it. */
  startsEvent(line: string): boolean;
  /** Takes from a trimmed line whatever it says about a device. */
  describe(line: string, devices: DeviceList): void;
}

/** Joins the digits on the two sides of a decimal point, without a double's rounding. */
export function microseconds(seconds: string, fraction: string): number {
  const digits = fraction.length === 6 ? fraction : fraction.padEnd(6, "0").slice(0, 6);
  return Number(seconds) * 1e6 + Number(digits);
}

/** Takes off the double or single quotes round a device's name. */
export function unquoted(name: string): string {
  return /^(["']).*\1$/.test(name) ? name.slice(1, -1) : name;
}

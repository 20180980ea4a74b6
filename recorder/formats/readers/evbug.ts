import { createEvdevReader } from "../evdev/recording.ts";
import { type EventLine, microseconds } from "../evdev/syntax.ts";
import type { Reader, ReaderContext } from "../reader.ts";

const EVENT = new RegExp(
  String.raw`^(?:\[\s*(\d{1,10})\.(\d{1,9})\]\s*(?:\[\s*\w+\]\s*)?)?(?:evbug(?:\.c)?:\s+)?` +
    String.raw`Event\.\s+Dev:\s+(\S+),\s+Type:\s+(\d{1,5}),\s+Code:\s+(\d{1,5}),` +
    String.raw`\s+Value:\s+(-?\d{1,10})\s*$`,
  "i",
);
const CONNECTED = /Connected device: (\S+) \((.*) at \S*\)$/i;

/** What the kernel's evbug module writes in its log. */
export function createReader(context: ReaderContext): Reader {
  return createEvdevReader({
    source: "evbug",
    origin: { hidesLosses: true },
    example: "[ 301.000001] evbug: Event. Dev: input8, Type: 3, Code: 53, Value: 200",
    event,
    describe(line, devices): void {
      const [, node, name] = CONNECTED.exec(line) ?? [];
      if (node) devices.at(node).name = name;
    },
  }, context);
}

function event(line: string): EventLine | undefined {
  const found = EVENT.exec(line);
  if (!found) return undefined;
  const [type, code, value] = found.slice(4).map(Number);
  const timeUs = found[1] ? microseconds(found[1], found[2]) : NaN;
  return { timeUs, type, code, value: value | 0, node: found[3] };
}

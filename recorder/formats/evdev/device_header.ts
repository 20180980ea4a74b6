import { createHeader, type TraceHeader } from "../../trace/header.ts";
import { ABS, INPUT_PROP } from "./codes.ts";
import type { EvdevDecoder } from "./decoder.ts";

const TOUCHPAD_BITS = 1 << INPUT_PROP.POINTER | 1 << INPUT_PROP.BUTTONPAD | 1 << INPUT_PROP.SEMI_MT;

/** The header for a device whose first finger has just landed. */
export function headerOf(decoder: EvdevDecoder, source: string): TraceHeader {
  const header = createHeader({ source, streams: ["touch"] });
  const { descriptor, sampler } = decoder;
  if (sampler?.scale.surface) header.surface = sampler.scale.surface;
  const facts = Object.entries({
    name: descriptor.name || undefined,
    kind: kindOf(decoder, source),
    maxContacts: maxContactsOf(decoder),
  }).filter(([, value]) => value !== undefined);
  const device = descriptor.pixelScale
    ? descriptor.pixelScale.device
    : facts.length > 0 && Object.fromEntries(facts);
  if (device) header.device = device;
  return header;
}

function kindOf({ descriptor, countsFingers }: EvdevDecoder, source: string): string | undefined {
  if (descriptor.properties & 1 << INPUT_PROP.DIRECT) return "touchscreen";
  // Android's touchscreens count fingers too.
  const touchpad = descriptor.properties & TOUCHPAD_BITS ||
    (countsFingers && source !== "getevent");
  return touchpad ? "touchpad" : undefined;
}

function maxContactsOf({ descriptor, singleTouch }: EvdevDecoder): number | undefined {
  // A multi-touch device may begin with a pen, or with a finger that was down already.
  if (singleTouch && !descriptor.axes.has(ABS.MT_POSITION_X)) {
    return descriptor.axes.size > 0 ? 1 : undefined;
  }
  const slots = descriptor.axes.get(ABS.MT_SLOT);
  return slots && slots.max >= slots.min ? slots.max - slots.min + 1 : undefined;
}

import { clamp, round, toHundredths } from "../base/numbers.ts";
import type { TouchSample } from "./events.ts";

/** A sample with its keys and its decimals as the trace reader's fast path expects them. */
export function touchSample(fields: Omit<TouchSample, "type">): TouchSample {
  const { t, phase, id, x, y, pressure, width, height, reason } = fields;
  const sample: TouchSample = {
    t,
    type: "touch",
    phase,
    id,
    x: toHundredths(x),
    y: toHundredths(y),
  };
  if (pressure !== undefined) sample.pressure = round(clamp(pressure, [0, 1]), 4);
  if (width !== undefined && height !== undefined && width > 0 && height > 0) {
    sample.width = toHundredths(width);
    sample.height = toHundredths(height);
  }
  if (reason) sample.reason = reason;
  return sample;
}

import type { Reader, ReaderContext } from "../reader.ts";
import { createWlTouchReader, ID, POSITION, TIME } from "../wl_touch.ts";

function event(name: string, ...values: string[]): RegExp {
  return new RegExp(String.raw`^wl_touch[@#]\d+\.${name},?\s*\(${values.join(",\\s*")}\)$`, "i");
}

/** What libwayland prints under `WAYLAND_DEBUG=1`. */
export function createReader(context: ReaderContext): Reader {
  return createWlTouchReader({
    source: "wayland",
    example: "wl_touch@18.motion(5400320, 0, 201.50000000, 150.00000000)",
    patterns: {
      move: event("motion", TIME, ID, POSITION),
      down: event("down", "\\d+", TIME, "[^,]+", ID, POSITION),
      up: event("up", "\\d+", TIME, ID),
      cancel: event("cancel"),
    },
  }, context);
}

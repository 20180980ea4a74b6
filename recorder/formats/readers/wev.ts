import type { Reader, ReaderContext } from "../reader.ts";
import { createWlTouchReader, ID, POSITION, TIME } from "../wl_touch.ts";

function event(text: string): RegExp {
  return new RegExp(String.raw`^wl_touch\]\s*${text.replaceAll(" ", "\\s+")}$`, "i");
}

/** What `wev` prints. */
export function createReader(context: ReaderContext): Reader {
  return createWlTouchReader({
    source: "wev",
    example: "[14: wl_touch] motion: time: 410220; id: 0; x, y: 201.000000, 150.250000",
    patterns: {
      move: event(`motion: time: ${TIME}; id: ${ID}; x, y: ${POSITION}`),
      down: event(`down: serial: \\d+; time: ${TIME}; surface: \\d+; id: ${ID}; x, y: ${POSITION}`),
      up: event(`up: serial: \\d+; time: ${TIME}; id: ${ID}`),
      cancel: event("cancel:?"),
    },
  }, context);
}

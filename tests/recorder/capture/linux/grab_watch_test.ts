import { deepEqual } from "node:assert/strict";
import { GrabWatch } from "../../../../recorder/capture/linux/grab_watch.ts";

/** What the watch says at each second, given where a finger is and whether events came before. */
function verdicts(...seconds: [x: number, heard?: boolean][]) {
  let state;
  const watch = new GrabWatch(() => state);
  return seconds.map(([x, heard], second) => {
    state = new Map([["x", Int32Array.of(x)]]);
    if (heard) watch.reset();
    return watch.isGrabbed(second * 1000);
  });
}

Deno.test("a device that changes and sends nothing has been grabbed", () => {
  deepEqual(verdicts([1], [1], [2], [2]), [false, false, false, true]);
});

Deno.test("a quiet device has not, nor one whose frame was on its way during a look", () => {
  deepEqual(verdicts([1], [1], [1], [1]), [false, false, false, false]);
  deepEqual(verdicts([1], [2], [2, true], [2], [2]), [false, false, false, false, false]);
});

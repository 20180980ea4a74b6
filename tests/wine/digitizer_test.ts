import { deepEqual, equal } from "node:assert/strict";
import { WM_CLOSE } from "../../ffi/win32/bindings/constants.ts";
import { ROOT } from "../support/cli.ts";
import { act, GID, withDigitizer } from "./digitizer.ts";
import { wineTest } from "./rig.ts";

wineTest("the virtual digitizer refuses what Windows would", async (wine) => {
  const run = withDigitizer(wine, [], { main: `${ROOT}tests/wine/programs/misbehaving_window.ts` });
  await run.play(Array(3).fill(act.gesture(GID.zoom, 0, [1, 1])));
  run.queue(act.post(WM_CLOSE));
  equal((await run.program.finished).code, 0);
  deepEqual(run.log("violation"), [
    "injected a second down, or no down",
    "injected a point off the desktop",
    "injected an up away from the last position",
    "injected a frame without a contact that is down",
    "gesture configuration of 1 times 16 bytes",
    "cbSize 48",
    "stale gesture handle",
    "gesture handle leaked",
  ]);
});

import { deepEqual, equal, ok, throws } from "node:assert/strict";
import { BoundedPan } from "../../../recorder/capture/bounded_pan.ts";
import { decodeGestureArguments } from "../../../recorder/trace/gesture_arguments.ts";
import { gestureSwitches, type SwitchChanges } from "../../../recorder/trace/gesture_switches.ts";

const on = (changes: SwitchChanges) =>
  Object.entries(gestureSwitches(changes)).filter(([, value]) => value).map(([name]) => name);

Deno.test("every gesture is on by default, and a narrower name wins over a wider one", () => {
  equal(on({}).length, 9);
  deepEqual(on({ enable: ["zoom,twoFingerTap"], disable: ["all"] }), ["zoom", "twoFingerTap"]);
  deepEqual(on({ enable: ["pan"], disable: ["all"] }), ["pan", "panVertical", "panHorizontal"]);
  deepEqual(on({ enable: ["pan-vertical"], disable: ["all"] }), ["pan", "panVertical"]);
  equal(gestureSwitches({ disable: ["one-finger-pan"] }).pan, true);
});

Deno.test("a mistyped or contradictory gesture switch is refused", () => {
  throws(() => on({ disable: ["zom"] }), /unknown gesture "zom"; did you mean zoom\?/);
  throws(() => on({ enable: ["zoom"], disable: ["zoom"] }), /both enabled and disabled/);
});

Deno.test("travel past an edge is overpan, and is undone before the offset moves again", () => {
  const pan = new BoundedPan({ minX: -100, maxX: 0, minY: 0, maxY: 50 });
  const after = (
    x: number,
    y: number,
  ) => (pan.panBy(x, y), [pan.x, pan.y, pan.overpanX, pan.overpanY]);
  deepEqual(after(-130, 20), [-100, 20, -30, 0]);
  deepEqual(after(20, 40), [-100, 50, -10, 10]);
  deepEqual(after(15, 0), [-95, 50, 0, 10]);
  pan.release();
  deepEqual(after(0, -5), [-95, 45, 0, 0]);
});

Deno.test("gesture arguments are decoded with their signs", () => {
  const { angle } = decodeGestureArguments({ name: "rotate", args: `0x${(42623).toString(16)}` });
  ok(Math.abs(angle! - 1.8898) < 1e-4);
  deepEqual(decodeGestureArguments({ name: "pressAndTap", args: "0x0014fff6" }), {
    offsetX: -10,
    offsetY: 20,
  });
  deepEqual(decodeGestureArguments({ name: "pan", args: "0xfffe0003fffff880" }), {
    distance: -1920,
    inertiaX: 3,
    inertiaY: -2,
  });
});

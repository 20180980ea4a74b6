import { deepEqual, equal, throws } from "node:assert/strict";
import type { Digitizer } from "../../../../ffi/win32/digitizers.ts";
import {
  chooseTouchscreen,
  type Machine,
  machineNotes,
  touchscreensOf,
} from "../../../../recorder/capture/windows/machine.ts";
import { machineHeader } from "../../../../recorder/capture/windows/machine_header.ts";

const MAIN = { x: 0, y: 0, width: 2560, height: 1440 };
const LEFT = { x: -1920, y: 100, width: 1920, height: 1080 };

const panel = (more: Partial<Digitizer> = {}): Digitizer => ({
  ...{ handle: 1n, name: "Panel", kind: "touchscreen", maxContacts: 10, injected: false },
  ...{ rotationDegrees: 0, monitor: 2n, display: LEFT, sizeMm: { width: 344, height: 194 } },
  ...more,
});

const machineWith = (...digitizers: Digitizer[]): Machine => ({
  ...{
    smDigitizer: 0xc1,
    capabilities: [],
    maxTouches: 10,
    dpiAwareness: "perMonitor",
    systemGestures: false,
    nvdaHasTouch: false,
    digitizers,
  },
  monitors: [
    { handle: 1n, name: "A", bounds: MAIN, workArea: MAIN, primary: true, dpi: 144, refreshHz: 60 },
    { handle: 2n, name: "B", bounds: LEFT, workArea: LEFT, primary: false, dpi: 96, refreshHz: 60 },
  ],
});

Deno.test("a touchscreen on a second monitor gives that monitor's surface and DPI, and is named", () => {
  const machine = machineWith(panel());
  const { surface, dpi } = machineHeader(machine, touchscreensOf(machine));
  deepEqual([surface, dpi], [{ ...LEFT, widthMm: 344, heightMm: 194 }, 96]);
  deepEqual(machineNotes(machine), [
    "Panel maps to the display at (-1920, 100), which is not the primary one.",
    "Monitors use different scales (144 and 96 DPI); coordinates here are physical pixels.",
  ]);
});

Deno.test("two touchscreens make one surface, whose millimetres are not known", () => {
  const machine = machineWith(panel(), panel({ monitor: 1n, display: MAIN }));
  deepEqual(machineHeader(machine, touchscreensOf(machine)).surface, {
    x: -1920,
    y: 0,
    width: 4480,
    height: 1440,
  });
});

Deno.test("a real touchscreen is chosen before an injected one, unless a number says otherwise", () => {
  const machine = machineWith(panel({ name: "Remote", injected: true }), panel());
  equal(chooseTouchscreen(machine)?.name, "Panel");
  equal(chooseTouchscreen(machine, 1)?.name, "Remote");
  throws(() => chooseTouchscreen(machine, 3), /digitizer 3 is not there/);
});

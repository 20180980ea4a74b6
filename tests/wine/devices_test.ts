import { deepEqual, equal, match } from "node:assert/strict";
import { deviceReportSchema } from "../../recorder/capture/windows/device_report.ts";
import { withDigitizer } from "./digitizer.ts";
import { SCREEN, wineTest } from "./rig.ts";

wineTest("devices lists each digitizer with its display", async (wine) => {
  const { stdout } = await withDigitizer(wine, ["devices", "--json"], { orientation: 3 })
    .finished();
  const { digitizers, monitors, ...metrics } = deviceReportSchema.parse(JSON.parse(stdout));
  deepEqual(metrics, {
    smDigitizer: 0xc1,
    capabilities: ["integratedTouch", "multiInput", "ready"],
    maxTouches: 10,
    dpiAwareness: "perMonitor",
    notes: [],
    systemGestures: false,
    nvdaHasTouch: false,
  });
  deepEqual(digitizers.map(({ kind }) => kind), ["pen", "touchscreen"]);
  deepEqual(digitizers[1], {
    ...{ number: 2, name: "Virtual touchscreen", kind: "touchscreen", maxContacts: 10 },
    ...{ injected: false, rotationDegrees: 180, monitor: monitors[0].name },
    ...{ display: { x: 0, y: 0, ...SCREEN }, widthMm: 256, heightMm: 160 },
  });
  const pen = await withDigitizer(wine, ["record", "--digitizer", "1"]).finished();
  deepEqual([pen.code, pen.stdout], [2, ""]);
  match(pen.stderr, /digitizer 1 is a pen/);
});

wineTest("the self-test passes when every stream comes back", async (wine) => {
  const { code, stdout } = await withDigitizer(wine, ["devices", "--self-test"]).finished();
  match(stdout, /pass +WM_POINTER +12 contacts came back in place/);
  match(stdout, /pass +WM_GESTURE +5 of 5/);
  match(stdout, /pass +WM_TOUCH/);
  equal(code, 0);
});

wineTest("the self-test fails, and says why, when one does not", async (wine) => {
  const { code, stdout } = await withDigitizer(wine, ["devices", "--self-test", "--json"], {
    missing: ["GetGestureInfo"],
  }).finished();
  const { streams } = deviceReportSchema.parse(JSON.parse(stdout)).selfTest!;
  deepEqual([code, ...streams.map(({ status }) => status)], [
    1,
    "pass",
    "fail",
    "pass",
    "untested",
  ]);
  const plain = await wine.cli(["devices", "--self-test"]);
  equal(plain.code, 1);
  match(
    plain.stdout,
    /No touch digitizer was found[^]*this Windows has no InitializeTouchInjection/,
  );
});

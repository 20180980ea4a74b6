import { deepEqual } from "node:assert/strict";
import { pageHeader } from "../../../../recorder/capture/web/page_header.ts";
import { DEVICE } from "./batches.ts";

Deno.test("millimetres come only from a given size, for the part of the screen that the page covers", () => {
  const surfaceOf = (device: object, width = 0, height = 0) =>
    pageHeader({ ...DEVICE, ...device }, {
      mode: "free",
      sizeMm: width ? { width, height } : undefined,
    }).surface;
  deepEqual(surfaceOf({}), DEVICE.viewport);
  deepEqual(surfaceOf({}, 70, 150), { ...DEVICE.viewport, widthMm: 70, heightMm: 150 });
  deepEqual(surfaceOf({}, 150, 70), surfaceOf({}, 70, 150));
  const viewport = { width: 390, height: 633 };
  deepEqual(surfaceOf({ viewport }, 70, 150), { ...viewport, widthMm: 70, heightMm: 112.5 });
});

Deno.test("the system is told from the browser's name for itself", () => {
  const systemOf = (userAgent: string, maxTouchPoints = 5) =>
    pageHeader({ ...DEVICE, userAgent, maxTouchPoints }, { mode: "free" }).origin?.system;
  deepEqual([
    systemOf("(Linux; Android 14)"),
    systemOf("(X11; CrOS x86_64)"),
    systemOf("(iPhone; CPU iPhone OS 17_5 like Mac OS X)"),
    systemOf("(Macintosh; Intel Mac OS X 10_15_7)"),
    systemOf("(Macintosh; Intel Mac OS X 10_15_7)", 0),
    systemOf("(Windows NT 10.0)"),
    systemOf("(X11; Linux aarch64)"),
    systemOf("Kiosk/1"),
  ], ["android", "chromeos", "ios", "ios", "macos", "windows", "linux", undefined]);
});

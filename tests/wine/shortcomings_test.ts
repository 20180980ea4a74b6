import { deepEqual, equal, match, ok } from "node:assert/strict";
import * as win from "../../ffi/win32/bindings/constants.ts";
import { act, GF, GID, parseTrace, untimed, withDigitizer } from "./digitizer.ts";
import { wineTest } from "./rig.ts";

const PAN_PAST_THE_EDGE = [
  act.gesture(GID.pan, GF.begin, [0, 0]),
  act.gesture(GID.pan, GF.end, [900, 0]),
];

wineTest("what Windows lacks switches off its own feature and nothing else", async (wine, t) => {
  await t.step("no digitizer and no touch functions, as in plain Wine", async () => {
    const { code, stdout, stderr } = await wine.cli(["record", "--duration", "0.2"]);
    const { header } = parseTrace(stdout);
    equal(code, 0);
    match(stderr, /No touch digitizer was found\. Check .*Device Manager/);
    match(stderr, /gesture configuration could not be read back/);
    deepEqual([header.streams, header.device, header.gestureConfig], [
      ["touch", "client"],
      undefined,
      undefined,
    ]);
  });

  await t.step("no panning feedback, history, read-back or DPI functions", async () => {
    const recorder = withDigitizer(wine, ["record"], {
      missing: [
        "BeginPanningFeedback",
        "GetPointerFrameTouchInfoHistory",
        "GetPointerTouchInfoHistory",
        "GetDpiForWindow",
        "GetPointerDeviceRects",
        "CloseGestureInfoHandle",
      ],
      failing: ["GetGestureConfig"],
    });
    const move = (x: number) => act.frame(["m", 1, x, 300]);
    await recorder.play(act.frame(["d", 1, 300, 300]), move(310), move(320), PAN_PAST_THE_EDGE);
    const { stdout, stderr } = await recorder.close();
    const { header, ofType } = parseTrace(stdout);
    ok(header.streams.includes("wmGesture"));
    deepEqual([header.gestureConfig, header.surface.widthMm], [undefined, undefined]);
    deepEqual(ofType("touch").map(({ x }) => x), [300, 320]);
    deepEqual([ofType("dropped").length, ofType("wmGesture").length], [1, 2]);
    match(stderr, /Windows gives no size for Virtual touchscreen/);
    match(stderr, /no BeginPanningFeedback, so the window does not bounce/);
    match(stderr, /GetGestureConfig failed with error 5, access denied/);
  });

  await t.step("no gestures or keyboard hook: pans are derived from the fingers", async () => {
    const recorder = withDigitizer(wine, ["record", "--keys"], {
      missing: ["GetGestureInfo"],
      failing: ["SetWindowsHookExW"],
    });
    await recorder.play(
      act.frame(["d", 1, 300, 300]),
      [350, 400, 450].map((x) => [act.wait(120), act.frame(["m", 1, x, 300])]),
      PAN_PAST_THE_EDGE,
    );
    const { stdout, stderr } = await recorder.close();
    deepEqual(parseTrace(stdout).header.streams, ["touch", "client"]);
    match(stderr, /so keys are not recorded[^]*wg:pan begin.*derived/);
  });

  await t.step("no frame history, and a GetPointerType that calls everything a mouse", async () => {
    const recorder = withDigitizer(wine, ["record"], {
      wines: ["GetPointerFrameTouchInfoHistory", "GetPointerType", "GetPointerDevices"],
    });
    const moves = [310, 320, 330].map((x) => act.frame(["m", 1, x, 300]));
    await recorder.play(act.frame(["d", 1, 300, 300]), moves, act.frame(["u", 1, 330, 300]));
    const { events } = parseTrace((await recorder.close()).stdout);
    deepEqual(recorder.log("merged"), ["3"]);
    deepEqual(untimed(events).map(({ x }) => x), [300, 310, 320, 330, 330]);
  });

  await t.step("no pointer function at all: the messages themselves are recorded", async () => {
    const recorder = withDigitizer(wine, ["record"], {
      wines: ["GetPointerFrameTouchInfoHistory", "GetPointerTouchInfo", "GetPointerType"],
    });
    await recorder.play(
      act.post(win.WM_GESTURENOTIFY),
      act.frame(["h", 9, 10, 10]),
      act.frame(["d", 1, -5, 300], ["d", 2, 400, 300], ["d", 3, 500, 300]),
      act.frame(["m", 1, 5, 310]),
      act.frame(["u", 1, 6, 310], ["c", 2, 400, 300]),
      act.post(win.WM_POINTERCAPTURECHANGED, 3),
    );
    const { stdout, stderr } = await recorder.close();
    deepEqual(untimed(parseTrace(stdout).events).map((each) => Object.values(each).join(" ")), [
      "down 1 -5 300",
      "down 2 400 300",
      "down 3 500 300",
      "move 1 5 310",
      "up 1 6 310",
      "cancel 2 400 300 canceled",
      "cancel 3 500 300 captureLost",
    ]);
    match(stderr, /not implemented, so fingers have predicted positions/);
  });

  await t.step("gestures that can be read but not configured are still promised", async () => {
    const recorder = withDigitizer(wine, ["record"], {
      wines: ["SetGestureConfig", "GetGestureConfig"],
    });
    const { stdout, stderr } = await recorder.close();
    ok(parseTrace(stdout).header.streams.includes("wmGesture"));
    match(stderr, /default gestures apply/);
  });

  await t.step("with every gesture off, the header promises none", async () => {
    const { stdout } = await withDigitizer(wine, ["record", "--disable", "all"]).close();
    deepEqual(parseTrace(stdout).header.streams, ["touch", "client"]);
  });
});

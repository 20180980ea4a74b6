import { deepEqual, equal, match, rejects, throws } from "node:assert/strict";
import { requireTimes } from "../../../recorder/formats/untimed.ts";
import { readText } from "../../support/read.ts";
import { story } from "./evdev_text.ts";
import { HAND, LOGS, SCREEN } from "./printers.ts";
import { exported } from "./writers/exported.ts";

function reads(sentence: string, lines: string[], expected: string[]) {
  Deno.test(sentence, async () => {
    deepEqual(story((await readText(lines.join("\n"), { screen: SCREEN })).events), expected);
  });
}

const touch = (type: string, seconds: string, rest = "") =>
  `event5 TOUCH_${type} ${seconds}s ${rest}`;
const at = (seat: number, percent: number) =>
  `${seat} (${seat}) ${percent}.00/ 5.00 ( 9.00/ 9.00mm)`;

reads("debug-events from before the tool started have a time that wrapped", [
  touch("DOWN", "+4294967.269", at(0, 10)),
  touch("UP", "+0.013", "0 (0)"),
], ["0 down 0 100,50", "40 up 0 100,50"]);

reads("an old debug-events lift that names no finger is of the one that moves no more", [
  touch("DOWN", "+1.00", at(0, 10)),
  touch("DOWN", "+1.00", at(1, 20)),
  touch("UP", "+1.10"),
  touch("MOTION", "+1.11", at(0, 11)),
  touch("UP", "+1.20"),
], [
  "0 down 0 100,50",
  "0 down 1 200,50",
  "110 up 1 200,50",
  "110 move 0 110,50",
  "200 up 0 110,50",
]);

reads("debug-events of a screen that libinput takes for a mouse follow the button", [
  "-event3 POINTER_MOTION_ABSOLUTE +1.000s\t 10.00/ 20.00",
  " event3 POINTER_BUTTON +1.000s\tBTN_LEFT (272) pressed, seat count: 1",
  " event3 POINTER_MOTION_ABSOLUTE  2 +1.010s\t 11.00/ 20.00",
  " event3 POINTER_BUTTON +1.020s\tBTN_LEFT (272) released, seat count: 0",
  " event3 POINTER_MOTION_ABSOLUTE +1.030s\t 50.00/ 20.00",
], ["0 down 0 100,200", "10 move 0 110,200", "20 up 0 110,200"]);

reads("a whole log that lands a finger twice, or moves it after its lift, shows a violation", [
  touch("DOWN", "+1.000", at(0, 10)),
  touch("DOWN", "+2.000", at(0, 20)),
  touch("UP", "+2.100", "0 (0)"),
  touch("MOTION", "+2.200", at(0, 30)),
  touch("CANCEL", "+2.300", "0 (0)"),
], [
  "0 down 0 100,50",
  "1000 no-release",
  "1000 up 0 100,50",
  "1000 down 0 200,50",
  "1100 up 0 200,50",
  "1200 move-after-lift",
  "1200 down 0 300,50 alreadyDown",
  "1300 cancel 0 300,50 system",
]);

Deno.test("debug-events has millimetres only where the device states its size", async () => {
  const added = (size: string) =>
    `-event5 DEVICE_ADDED  Acme Panel  seat0 default group2  cap:t ${size} ntouches 10 calib\n`;
  const down = touch("DOWN", "+0.000", "0 (0) 50.00/50.00 (640.00/400.00mm)");
  const sized = await readText(added("size 254x127mm") + down);
  deepEqual(sized.header.surface, { width: 960, height: 480, widthMm: 254, heightMm: 127 });
  deepEqual(sized.header.device, { name: "Acme Panel", kind: "touchscreen", maxContacts: 10 });
  const raw = await readText(added("") + down);
  deepEqual(raw.header.surface, { width: 1280, height: 800 });
  match(raw.warnings[0], /guessed a screen of 1280x800/);
});

Deno.test("debug-events of a second touchscreen are left out, with a warning", async () => {
  const other = touch("DOWN", "+0.500", at(0, 20)).replace("event5", "event6");
  const { events, warnings } = await readText(`${touch("DOWN", "+0.000", at(0, 10))}\n${other}`);
  equal(events.length, 1);
  match(warnings.at(-1)!, /read event5/);
});

const motion = (action: string, x: number, rest: string) =>
  `MotionEvent { action=${action}, x[0]=${x}.0, y[0]=5.0, ${rest} }`;

reads("logcat's repeats, hovers and mice are passed over", [
  motion("ACTION_HOVER_MOVE", 1, "eventTime=90"),
  motion("ACTION_DOWN", 2, "eventTime=95, source=0x2002"),
  `enqueueInputEvent${motion("ACTION_DOWN", 50, "eventTime=100, source=0x1002")}`,
  motion("ACTION_DOWN", 20, "eventTime=100, source=0x1002"),
  motion("ACTION_UP", 51, "eventTime=140, source=TOUCHSCREEN"),
  motion("ACTION_UP", 21, "eventTime=140, source=TOUCHSCREEN"),
], ["0 down 0 50,5", "40 up 0 51,5"]);

reads("downs and ups that an app did not log are no fault of the panel", [
  motion("ACTION_DOWN", 1, "eventTime=100, downTime=100"),
  motion("ACTION_DOWN", 2, "eventTime=200, downTime=200"),
  motion("ACTION_CANCEL", 3, "eventTime=350, downTime=300"),
], [
  "0 down 0 1,5",
  "0 cancel 0 1,5 dropped",
  "100 down 0 2,5",
  "100 cancel 0 2,5 dropped",
  "250 down 0 3,5 alreadyDown",
  "250 cancel 0 3,5 system",
]);

reads("Android's native code counts nanoseconds", [
  motion("DOWN", 1, "eventTime=5000000000"),
  motion("UP", 1, "eventTime=5040000000"),
], ["0 down 0 1,5", "40 up 0 1,5"]);

reads("ts_print lifts at a pressure of 0, wherever that line puts the finger", [
  "1600000100.000000:      7      7      0",
  "1600000100.010000:     90     60    240",
  "1600000100.026000:    -12    800      0",
  "1600000100.030000:    -12    800      0",
], ["0 down 0 90,60", "16 up 0 90,60"]);

Deno.test("a ts_print log that never has pressure says so", () =>
  rejects(readText("1600000100.000000:  90  60  0\n"), /ts_print log .*pressure is 0 in every/));

reads("Wayland is read with decimal commas, a clock that wraps, and two listeners", [
  "[1800,250] wl_touch@18.down(51, 4294967290, wl_surface@12, 0, 200,500000, -3,250000)",
  "[1800,251] wl_touch@25.down(51, 4294967290, wl_surface@12, 0, 200,500000, -3,250000)",
  "[1800,260]  -> wl_touch@18.motion(4, 0, 201,000000, 1,000000)",
  "[1800,260] wl_pointer@9.motion(4, 7,000000, 7,000000)",
  "[1800,270] wl_touch@18.cancel()",
], ["0 down 0 200.5,-3.25", "10 move 0 201,1", "10 cancel 0 201,1 system"]);

reads("old KOReader prints no zeros before the microseconds", [
  "input event => type: 3 (EV_ABS), code: 0(ABS_X), value: 5, time: 7.5000",
  "input event => type: 3 (EV_ABS), code: 1(ABS_Y), value: 6, time: 7.5000",
  "key event => code: 330 (nil), value: 1, time: 7.5000",
  "input event => type: 0 (EV_SYN), code: 0, value: 0, time: 7.5000",
  "input event => type: 83 (EV_SDL), code: 512, value: nil, time: 7.6000",
  "key event => code: 330 (nil), value: 0, time: 7.15000",
  "input event => type: 0 (EV_SYN), code: 0, value: 0, time: 7.15000",
], ["0 down 1 5,6", "10 up 1 5,6"]);

reads("python-evdev's printed events give the code before the type", [
  "event at 3.000000, code 53, type 03, val 05",
  "event at 3.000000, code 54, type 03, val 06",
  "event at 3.000000, code 57, type 03, val 09",
  "event at 3.000000, code 00, type 00, val 00",
], ["0 down 9 5,6"]);

reads("input-events goes on past midnight", [
  "23:59:59.990000: EV_ABS ABS_X 5",
  "23:59:59.990000: EV_ABS ABS_Y 6",
  "23:59:59.990000: EV_KEY BTN_TOUCH pressed",
  "23:59:59.990000: EV_SYN code=0 value=0",
  "00:00:00.010000: EV_KEY BTN_TOUCH released",
  "00:00:00.010000: EV_SYN code=0 value=0",
], ["0 down 1 5,6", "20 up 1 5,6"]);

Deno.test("Flutter's packets are read on one line, with pressure, and without a mouse", async () => {
  const base = { timeStamp: 1000, change: 4, physicalX: 5 };
  const events = [{ ...base, kind: 1 }, { ...base, device: 2, pressure: 1, pressureMax: 4 }];
  deepEqual((await readText(JSON.stringify([{ ts: 1, events }]))).events, [
    { t: 0, type: "touch", phase: "down", id: 2, x: 5, y: 0, pressure: 0.25 },
  ]);
  await rejects(readText('[{"timeStamp":1,"physicalX":"a"}]'), /input:1: field "physicalX"/);
});

Deno.test("each log says what it could not see", async () => {
  const originOf = async (source: string) =>
    (await readText(LOGS[source].join("\n"))).header.origin;
  deepEqual(await originOf("evtest"), { system: "linux" });
  deepEqual(await originOf("getevent"), { system: "android" });
  deepEqual(await originOf("libinput"), { system: "linux", hidesLosses: true });
  deepEqual(await originOf("logcat"), { system: "android", sampling: "some", hidesLosses: true });
});

for (
  const [source, times, remedy] of [
    ["getevent", /^\[.*?\] /, /getevent -t/],
    ["evbug", /^\[.*?\] /, /dmesg/],
    ["logcat", /eventTime=\d+, /, /eventTime/],
  ] as const
) {
  Deno.test(`${source} with no times keeps its order, and cannot be played`, async () => {
    const trace = await readText(LOGS[source].map((line) => line.replace(times, "")).join("\n"));
    const untimed = (lines: string[]) => lines.map((line) => line.replace(/^\d+/, ""));
    deepEqual(untimed(story(trace.events)), untimed(story(HAND)));
    equal(trace.header.origin?.timed, false);
    throws(() => requireTimes(trace), remedy);
    await rejects(exported(trace.header, trace.events, "csv"), /no timestamps/);
  });
}

Deno.test("events with no time in a log that has times are left out, with a warning", async () => {
  const lines = LOGS.getevent.with(-2, LOGS.getevent.at(-2)!.replace(/^\[.*?\] /, ""));
  match((await readText(lines.join("\n"))).warnings.join(), /some events have no time/);
});

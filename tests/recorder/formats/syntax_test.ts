import { deepEqual, match, rejects } from "node:assert/strict";
import { readText } from "../../support/read.ts";
import { brief, evemu, getevent, samplesOf, TAP, TAP_SAMPLES } from "./evdev_text.ts";

function readsAsTap(sentence: string, lines: string[]) {
  Deno.test(sentence, async () => deepEqual(await samplesOf(lines.join("\n")), TAP_SAMPLES));
}

readsAsTap("evemu values are decimal, padded or not, with or without a comment", [
  "E: 5.000001 0003 0039 0001\t# EV_ABS / ABS_MT_TRACKING_ID 1",
  "E: 5.000001 0003 0035 0100",
  "E: 5.000001 0003 0036 200",
  "E: 5.000001 0000 0000 0000\t# ------------ SYN_REPORT (0) ----------",
  "E: 5.010001 0003 0039 -001",
  "E: 5.010001 0000 0000 0001",
]);

readsAsTap("getevent -lt is read among prompts, with words and either case of hex", [
  "shell@phone:/ $ getevent -lt",
  "could not get driver version for /dev/input/mice, Not a typewriter",
  "[      12.500000] EV_KEY       BTN_TOUCH            DOWN                \r\r",
  "[      12.500000] EV_ABS       ABS_MT_TOOL_TYPE     MT_TOOL_FINGER      ",
  "[      12.500000] EV_ABS       ABS_MT_TRACKING_ID   00000001            ",
  "[      12.500000] EV_ABS       ABS_MT_POSITION_X    00000064            ",
  "[      12.500000] EV_ABS       0036                 000000C8            ",
  "[      12.500000] EV_MSC       MSC_TIMESTAMP        00000000            ",
  "[      12.500000] EV_SYN       SYN_REPORT           00000000            ",
  "[      12.510000] EV_ABS       ABS_MT_TRACKING_ID   FFFFFFFF            ",
  "[      12.510000] EV_SYN       SYN_REPORT           00000000             rate 100^C",
  "130|shell@phone:/ $",
]);

readsAsTap("early getevent's times have no zeros before their microseconds", [
  "7-5000: /dev/input/event1: 0003 0035 00000064",
  "7-5000: /dev/input/event1: 0003 0036 000000c8",
  "7-5000: /dev/input/event1: 0000 0002 00000000",
  "7-5000: /dev/input/event1: 0000 0000 00000000",
  "7-15000: /dev/input/event1: 0000 0002 00000000",
  "7-15000: /dev/input/event1: 0000 0000 00000000",
]);

for (
  const [next, report] of [
    ["++++++++++++++ SYN_MT_REPORT ++++++++++++", "-------------- SYN_REPORT ------------"],
    ["++++++++++++++ EV_REL ++++++++++++", "-------------- EV_SYN ------------"],
    ["-------------- Config Sync ------------", "-------------- Report Sync ------------"],
    ["type 0 (Sync), code 2 (?), value 0", "type 0 (Sync), code 0 (Sync), value 0"],
  ]
) {
  readsAsTap(`evtest frames may end in ${report}`, [
    "My screen does this, any idea why?",
    "Event: time 3.000000, type 4 (EV_MSC), code 4 (MSC_SCAN), value d0042",
    "Event: time 3.000000, type 3 (EV_ABS), code 53 (ABS_MT_POSITION_X), value 100",
    "Event: time 3.000000, type 3 (Absolute), code 54 (?), value 200",
    `Event: time 3.000000, ${next}`,
    `Event: time 3.000000, ${report}`,
    `Event: time 3.010000, ${next}`,
    `Event: time 3.010000, ${report}`,
  ]);
}

readsAsTap("libinput's HID reports, own events and comments are passed over", [
  "    events:",
  "    - hid:",
  "        time: [  0,      0]",
  "        hidraw0: [1, 2, 3, 4, 5]",
  "    - evdev:",
  "      - [  0,      0,   3,  57,       1] # EV_ABS / ABS_MT_TRACKING_ID 1",
  "      - [0, 0, 3, 53, 100]",
  "      - [0,0,3,54,200]",
  "      - [  0,      0,   0,   0,       0] # ------------ SYN_REPORT (0) ---------- +0ms",
  "    - libinput:",
  "      - {time: 0.000000, type: TOUCH_DOWN, slot: 0, seat_slot: 0, point: [1.00, 2.00]}",
  "    # Current time is 10:00:00",
  "    - evdev:",
  "      - [  0,  10000,   3,  57,      -1]",
  "      - [  0,  10000,   0,   0,       0]",
]);

readsAsTap(
  "a log quoted in a mail or an issue is read",
  ["> ```", ...evemu(...TAP).split("\n").map((line) => `> ${line}`), "> ```"],
);

Deno.test("evtest's SYN_DROPPED is a loss", async () => {
  const text = "Event: time 1.000000, >>>>>>>>>>>>>> SYN_DROPPED <<<<<<<<<<<<\n" +
    "Event: time 1.000000, -------------- SYN_REPORT ------------\n" +
    ["57 (ID), value 1", "53 (X), value 2", "54 (Y), value 3"]
      .map((rest) => `Event: time 1.010000, type 3 (EV_ABS), code ${rest}\n`).join("") +
    "Event: time 1.010000, -------------- SYN_REPORT ------------\n";
  deepEqual(await samplesOf(text), ["0 dropped", "10 down 1 2,3"]);
});

Deno.test("a cut-off last event or frame is a warning", async () => {
  for (
    const text of [
      `${evemu(...TAP)}E: 0.020000 0003 00`,
      `${evemu(...TAP)}E: 0.020000 0003 0039 2\n`,
      `${getevent("", ...TAP)}[ 0.020000] 0003 0035 0000^C\n$ \n`,
    ]
  ) {
    const { events, warnings } = await readText(text);
    deepEqual(brief(events), TAP_SAMPLES);
    match(warnings.at(-1)!, /cut off/);
  }
});

Deno.test("a damaged line before the last is an error that names it", async () => {
  await rejects(
    readText(evemu(...TAP).replace("0035 100", "0035 1o0")),
    /input:2: cannot read the evemu event "E: 0.000000 0003 0035 1o0"; expected/,
  );
  await rejects(readText(`A: 35 0 wide\n${evemu(...TAP)}`), /input:1: cannot read the axis/);
});

Deno.test("a newer libinput record format is refused by name", async () => {
  await rejects(readText("version: 2\nndevices: 1\n"), /format version 2 is newer/);
});

import { deepEqual, doesNotMatch, equal, match } from "node:assert/strict";
import { WM_DISPLAYCHANGE } from "../../ffi/win32/bindings/constants.ts";
import { ROOT } from "../support/cli.ts";
import { act, parseTrace, untimed, withDigitizer } from "./digitizer.ts";
import { buildProgram, wineTest } from "./rig.ts";

// deno-fmt-ignore
const FINGER = [
  0x05, 0x0d, 0x09, 0x22, 0xa1, 0x02,             // Finger
  0x15, 0x00, 0x25, 0x01, 0x75, 0x01, 0x95, 0x02,
  0x09, 0x42, 0x09, 0x47, 0x81, 0x02,             //   Tip switch, confidence
  0x95, 0x06, 0x81, 0x03,
  0x75, 0x08, 0x95, 0x01, 0x26, 0xff, 0x00,
  0x09, 0x51, 0x81, 0x02, 0x09, 0x30, 0x81, 0x02, //   Contact id, pressure
  0x55, 0x0e, 0x65, 0x11, 0x35, 0x00,             //   In hundredths of a centimetre:
  0x46, 0xfe, 0x01, 0x09, 0x48, 0x81, 0x02,       //   Width and height, 255 being 51 mm
  0x09, 0x49, 0x81, 0x02,
  0x05, 0x01, 0x75, 0x10, 0x26, 0xff, 0x0f,
  0x46, 0x00, 0x0a, 0x09, 0x30, 0x95, 0x02, 0x81, 0x02, // X twice (touch and centre), 256 mm
  0x46, 0x40, 0x06, 0x09, 0x31, 0x95, 0x01, 0x81, 0x02, // Y, 160 mm
  0x65, 0x00, 0x45, 0x00, 0xc0,
];

/** A touchscreen with room for two fingers in a report. */
// deno-fmt-ignore
const descriptor = [
  0x05, 0x0d, 0x09, 0x04, 0xa1, 0x01, 0x85, 0x01, ...FINGER, ...FINGER,
  0x05, 0x0d, 0x27, 0xff, 0xff, 0x00, 0x00, 0x09, 0x56, 0x81, 0x02, // Scan time
  0x75, 0x08, 0x25, 0x7f, 0x09, 0x54, 0x81, 0x02,                   // Contact count
  0x85, 0x02, 0x06, 0x00, 0xff, 0x09, 0x01, 0x81, 0x02, 0xc0,       // A vendor's own report
];

const word = (value: number) => [value & 0xff, value >> 8];
const finger = (
  id: number,
  [x, y]: number[],
  touching = true,
) => [touching ? 3 : 2, id, 51, 20, 30, ...word(x), ...word(0), ...word(y)];
const report = (
  count: number,
  scanTime: number,
  [first, second]: number[][],
) => [1, ...first, ...second, ...word(scanTime), count];
/** What lies in a slot beyond the count means nothing. */
const STALE = finger(9, [77, 77]);

wineTest("--system reads hybrid frames, and says which app is in front", async (wine) => {
  const otherApp = await buildProgram(`${ROOT}tests/wine/programs/other_app.c`);
  const recorder = withDigitizer(wine, ["record", "--system", "-o", "all.jsonl"], { descriptor });
  await recorder.play(
    act.reports(report(3, 65500, [finger(0, [1024, 1024]), finger(1, [2048, 2048])])),
    act.reports(
      report(0, 65500, [finger(2, [3072, 4095]), STALE]),
      report(3, 44, [finger(0, [1040, 1024]), finger(1, [2048, 2048], false)]),
      report(0, 44, [finger(2, [3072, 4095]), STALE]),
    ),
    act.reports([2, 5]),
    act.unplug(),
  );
  wine.spawn(otherApp);
  await recorder.program.until(
    "the focus was written",
    () => wine.files.read("all.jsonl").includes('"focus"'),
  );
  const { code, stderr } = await recorder.close();
  const text = wine.files.read("all.jsonl");
  const { header, ofType } = parseTrace(text);
  const samples = ofType("touch");
  equal(code, 0);
  deepEqual([header.streams, header.client], [["touch", "winEvent"], undefined]);
  deepEqual(untimed(samples)[0], {
    phase: "down",
    id: 0,
    x: 320,
    y: 200,
    pressure: 0.2,
    width: 20,
    height: 30,
  });
  deepEqual(samples.map(({ phase, id, x, y }) => [phase, id, x, y]), [
    ["down", 0, 320, 200],
    ["down", 1, 640, 400],
    ["down", 2, 960, 799.8],
    ["move", 0, 325, 200],
    ["up", 1, 640, 400],
    ["move", 2, 960, 799.8],
    ["cancel", 0, 325, 200],
    ["cancel", 2, 960, 799.8],
  ]);
  deepEqual(samples.slice(0, 6).map(({ t }) => Math.round(t - samples[0].t)), [0, 0, 0, 8, 8, 8]);
  deepEqual(
    ofType("winEvent").filter(({ app }) => app === "other_app.exe").map((
      { event, object, child },
    ) => [event, object, child]),
    [["foreground", 0, 0], ["focus", -4, 3]],
  );
  doesNotMatch(text + stderr, /Secret|\.cache/);
  match(stderr, /No reports arrived while other_app\.exe was in front/);
});

wineTest("--system follows a turned display, and names a device it cannot read", async (wine) => {
  const touch = act.reports(report(1, 0, [finger(0, [1024, 512]), STALE]));
  const turned = withDigitizer(wine, ["record", "--system"], { descriptor, orientation: 3 });
  await turned.play(touch, act.send(WM_DISPLAYCHANGE), touch);
  const { stdout, stderr } = await turned.close();
  deepEqual(parseTrace(stdout).ofType("touch").map(({ x, y }) => [x, y]), [[960, 700], [960, 700]]);
  match(stderr, /the display has changed/);
  const remote = withDigitizer(wine, ["record", "--system"]);
  await remote.play(touch, touch);
  equal((await remote.close()).stderr.match(/looks injected or remote/g)?.length, 1);
});

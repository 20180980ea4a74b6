import { deepEqual, doesNotMatch, equal, match } from "node:assert/strict";
import { WM_DISPLAYCHANGE } from "../../ffi/win32/bindings/constants.ts";
import { descriptor, descriptorWith, finger, report } from "../recorder/formats/hid/panel.ts";
import { ROOT } from "../support/cli.ts";
import { act, parseTrace, untimed, withDigitizer } from "./digitizer.ts";
import { buildProgram, wineTest } from "./rig.ts";

wineTest("--system reads hybrid frames, and says which app is in front", async (wine) => {
  const otherApp = await buildProgram(`${ROOT}tests/wine/programs/other_app.c`);
  const recorder = withDigitizer(wine, ["record", "--system", "-o", "all.jsonl"], { descriptor });
  await recorder.play(
    act.reports(report(3, 65500, [finger(0, [1024, 1024]), finger(1, [2048, 2048])])),
    act.reports(
      report(0, 65500, [finger(2, [3072, 4095])]),
      report(3, 44, [finger(0, [1040, 1024]), finger(1, [2048, 2048], false)]),
      report(0, 44, [finger(2, [3072, 4095])]),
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
  deepEqual(samples.slice(3, 6).map(({ t }) => t), Array(3).fill(samples[3].t));
  const axis = { min: 0, max: 4095 };
  deepEqual(header.origin, {
    system: "windows",
    hidesLosses: true,
    pressure: true,
    axes: { x: axis, y: axis },
  });
  deepEqual(
    ofType("winEvent").filter(({ app }) => app === "other_app.exe").map((
      { event, object, child },
    ) => [event, object, child]),
    [["foreground", 0, 0], ["focus", -4, 3]],
  );
  doesNotMatch(text + stderr, /Secret|\.cache/);
  match(
    stderr,
    /No reports arrived while other_app\.exe was in front.*run touchtrace as administrator/,
  );
  deepEqual(ofType("dropped"), []);
});

wineTest("--system follows a turned display, and names a device it cannot read", async (wine) => {
  const touch = act.reports(report(1, 0, [finger(0, [1024, 512])]));
  const turned = withDigitizer(wine, ["record", "--system"], { descriptor, orientation: 3 });
  await turned.play(touch, act.send(WM_DISPLAYCHANGE), touch);
  const { stdout, stderr } = await turned.close();
  deepEqual(parseTrace(stdout).ofType("touch").map(({ x, y }) => [x, y]), [[960, 700], [960, 700]]);
  match(stderr, /the display has changed/);
  const remote = withDigitizer(wine, ["record", "--system"]);
  await remote.play(touch, touch);
  equal((await remote.close()).stderr.match(/looks injected or remote/g)?.length, 1);
});

wineTest("--system ends a finger that is left out, though no other report comes", async (wine) => {
  const recorder = withDigitizer(wine, ["record", "--system"], { descriptor: descriptorWith(0) });
  await recorder.play(
    act.reports(report(2, 0, [finger(0, [9, 9]), finger(1, [999, 9])])),
    act.reports(report(1, 0, [finger(1, [999, 9], false)])),
  );
  await recorder.program.until(
    "it ended",
    () => recorder.program.stdout.includes('"lift-missing"'),
  );
  const { ofType } = parseTrace((await recorder.close()).stdout);
  deepEqual(ofType("touch").slice(2).map(({ id, reason }) => [id, reason]), [[1, undefined], [
    0,
    "vanished",
  ]]);
});

wineTest("--system marks and explains an administrator's app in front", async (wine) => {
  const otherApp = await buildProgram(`${ROOT}tests/wine/programs/other_app.c`);
  const recorder = withDigitizer(wine, ["record", "--system"], {
    descriptor,
    elevated: "other_app",
  });
  await recorder.play();
  wine.spawn(otherApp);
  await recorder.program.until("the mark", () => recorder.program.stdout.includes('"suspend"'));
  match(
    (await recorder.close()).stderr,
    /runs as administrator came to the front.*run that as admin/,
  );
});

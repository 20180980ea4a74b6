import { deepEqual, doesNotMatch, match } from "node:assert/strict";
import { descriptor, finger, report } from "../recorder/formats/hid/panel.ts";
import { act, parseTrace, withDigitizer } from "./digitizer.ts";
import { wineTest } from "./rig.ts";

/** A tap at x = 320 on the first touchscreen, and two at 640 on the second, by every route. */
const TAPS = ([1, 2, 2] as const).map((screen) => [
  act.useScreen(screen),
  act.tap(screen, screen * 320, 300),
  [true, false].map((on) => act.reports(report(1, 0, [finger(0, [screen * 1024, 900], on)]))),
  act.wait(40),
]);

wineTest("of two touchscreens on one display, only the chosen one is recorded", async (wine, t) => {
  async function record(...flags: string[]) {
    const recorder = withDigitizer(wine, ["record", ...flags], { descriptor, secondScreen: true });
    await recorder.play(TAPS);
    const { stdout, stderr } = await recorder.close();
    const { header, ofType } = parseTrace(stdout);
    const landings = ofType("touch").flatMap(({ phase, x }) =>
      phase === "down" ? Math.floor(x) : []
    );
    return { header, landings, stderr };
  }

  for (const route of [[], ["--wm-touch"], ["--system"]]) {
    await t.step(["--digitizer 3", ...route].join(" "), async () => {
      const { header, landings, stderr } = await record("--digitizer", "3", ...route);
      deepEqual([header.device.name, landings], ["Second touchscreen", [640, 640]]);
      match(stderr, /Left out 1 contact of digitizer 2 \(Virtual touchscreen\)/);
    });
  }

  await t.step("the guided test takes the first", async () => {
    const { landings, stderr } = await record("--guided");
    deepEqual(landings, [320]);
    match(stderr, /Left out 2 contacts of digitizer 3 \(Second touchscreen\)/);
  });

  await t.step("with no choice both are recorded, under both names, and that is said", async () => {
    const { header, landings, stderr } = await record();
    deepEqual([header.device.name, header.surface.widthMm, landings], [
      "Virtual touchscreen and Second touchscreen",
      undefined,
      [320, 640, 640],
    ]);
    match(stderr, /2 touchscreens map to one display/);
    doesNotMatch(stderr, /Left out/);
  });
});

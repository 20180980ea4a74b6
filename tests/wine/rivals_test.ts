import { deepEqual, doesNotMatch, equal, match } from "node:assert/strict";
import { descriptor, finger, report } from "../recorder/formats/hid/panel.ts";
import { ROOT } from "../support/cli.ts";
import { fingers } from "../support/fingers.ts";
import { act, type Contact, parseTrace, withDigitizer } from "./digitizer.ts";
import { buildProgram, wineTest } from "./rig.ts";

const WINDOWS_11 = { build: 22631 };
const SETTING = /ms-settings:devices-touch/;

const hand = (phases: string) =>
  act.frame(...[...phases].map((phase, id) => [phase, id, 400 + id * 50, 300] as Contact));
const THREE_FINGERS = [hand("dd"), act.wait(10), hand("mmd"), act.wait(10), hand("uuu")];

wineTest("Windows 11's own three-finger gestures are named until they are off", async (wine) => {
  async function record() {
    const recorder = withDigitizer(wine, ["record"], WINDOWS_11);
    await recorder.play(THREE_FINGERS);
    const { stdout, stderr } = await recorder.close();
    const { header, ofType } = parseTrace(stdout);
    return { origin: header.origin, phases: ofType("touch").map(({ phase }) => phase), stderr };
  }
  const on = await record();
  deepEqual(on.origin, { system: "windows", systemGestures: true });
  deepEqual(on.phases, ["down", "down", "cancel", "cancel"]);
  match(on.stderr, /ms-settings:devices-touch[^]*Recording touches/);

  const listed = await withDigitizer(wine, ["devices", "--json"], WINDOWS_11).finished();
  const { systemGestures, notes } = JSON.parse(listed.stdout);
  equal(systemGestures, true);
  match(notes.join(), SETTING);
  wine.files.write(
    "three.jsonl",
    fingers().down(1, 9, 9).down(2, 99, 9).down(3, 199, 9).wait(9).lift(1).text(),
  );
  match(
    (await withDigitizer(wine, ["inject", "three.jsonl"], WINDOWS_11).finished()).stderr,
    SETTING,
  );

  const value = ["/v", "TouchGestureSetting", "/t", "REG_DWORD", "/d", "0", "/f"];
  equal(
    (await wine.spawn("reg", ["add", "HKCU\\Control Panel\\Desktop", ...value]).finished).code,
    0,
  );
  const off = await record();
  deepEqual(off.origin, { system: "windows", systemGestures: false });
  equal(off.phases.filter((phase) => phase === "up").length, 3);
  doesNotMatch(off.stderr, SETTING);
});

wineTest("a running NVDA is named, with what to do", async (wine, t) => {
  const ADVICE = /NVDA is running and takes every touch.*touch interaction.*record --system/;
  const hunt = withDigitizer(wine, ["record", "--idle"]);
  await hunt.play();
  const nvda = wine.spawn(await buildProgram(`${ROOT}tests/wine/programs/screen_reader.c`));
  await nvda.until("it had its window", () => nvda.stdout.includes("ready"));

  await t.step("a hunt for ghosts marks where it started", async () => {
    await hunt.program.until("the mark", () => hunt.program.stdout.includes('"suspend"'));
    match((await hunt.close()).stderr, /NVDA began to take all touch/);
  });

  await t.step("the tests that would blame the panel do not start", async () => {
    for (const args of [["devices", "--self-test"], ["record", "--guided", "-o", "panel.jsonl"]]) {
      const run = withDigitizer(wine, args);
      const { code, stderr } = await run.finished();
      deepEqual([code, run.log("injected")], [2, []]);
      match(stderr, ADVICE);
    }
    equal([...Deno.readDirSync(wine.files.root)].some(({ name }) => name === "panel.jsonl"), false);
    match((await withDigitizer(wine, ["devices"]).finished()).stdout, ADVICE);
  });

  await t.step("a window warns and gets nothing, and --system goes on working", async () => {
    const window = withDigitizer(wine, ["record"]);
    await window.play(act.tap(1, 400, 300));
    const { stderr } = await window.close();
    match(stderr, ADVICE);
    match(stderr, /Recorded 0 contacts[^]*No touch reached the window\. A screen reader/);
    const system = withDigitizer(wine, ["record", "--system"], { descriptor });
    await system.play(act.reports(report(1, 0, [finger(0, [99, 99])])));
    const result = await system.close();
    match(result.stderr, /Recorded 1 contact/);
    doesNotMatch(result.stderr, /NVDA/);
  });
});

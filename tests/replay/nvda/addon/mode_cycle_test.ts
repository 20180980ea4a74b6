import { deepEqual, match } from "node:assert/strict";
import { readAddons } from "../../../../replay/nvda/addon/read_addon.ts";
import { spoken } from "../../../support/replay.ts";
import { scratch } from "../../../support/scratch.ts";
import { traceOf } from "../../screen_reader/scenes.ts";
import { read, starting } from "./read.ts";

const MODES = "touchHandler.availableTouchModes";
const plugin = (lines: string, ...modes: string[]) =>
  `${starting(lines, "import touchHandler")}\t__gestures = {${
    modes.map((mode) => `"ts(${mode}):4finger_tap": "a"`)
  }}\n`;

async function cycleOf(files: Record<string, string>) {
  const { plugins } = await read(files);
  const said = spoken(traceOf(Array(5).fill("ts:3finger_tap")), { plugins });
  return said.slice(0, said.indexOf("text mode")).join().replaceAll(" mode", "");
}

async function warningsOf(...sources: string[]) {
  using folder = scratch(
    Object.fromEntries(sources.map((source, at) => [`${at}/globalPlugins/p${at}.py`, source])),
  );
  const warnings: string[] = [];
  await readAddons(sources.map((_, at) => folder.path(`${at}`)), (text) => warnings.push(text));
  return warnings;
}

Deno.test("modes cycle in the order in which they are appended", async () => {
  const cases = [
    [`${MODES}.append("Words")\n${MODES}.append("lines")`, "words,lines"],
    [`${MODES} += ["words", "lines"]`, "words,lines"],
    [`${MODES}.append("lines")\n${MODES}.insert(2, "words")`, "words,lines"],
    [`if wanted: ${MODES}.extend(("words", "lines", "idle"))`, "words,lines"],
    [`for m in ("idle", "words"):\n\tif m not in ${MODES}: ${MODES}.append(m)`, "idle,words,lines"],
    ["pass", "lines,words"],
  ];
  for (const [lines, cycle] of cases) {
    deepEqual(
      await cycleOf({ "globalPlugins/a.py": plugin(lines, "lines", "words") }),
      cycle,
      lines,
    );
  }
});

Deno.test("a mode that an event appends comes after every constructor's, and an app module's stays its own", async () => {
  const cycle = await cycleOf({
    "appModules/mail.py": `import touchHandler\n${MODES}.append("inbox")`,
    "globalPlugins/a.py": `${
      plugin("pass", "late")
    }\tdef event_gainFocus(self): ${MODES}.append("late")`,
    "globalPlugins/b.py": plugin(`${MODES}.append("early")`, "early"),
  });
  deepEqual(cycle, "early,late");
});

Deno.test("a bound mode that nothing appends is warned of, once", async () => {
  const warnings = await warningsOf(
    plugin(`${MODES}.append("line")`, "lines", "Lines", "text", "browse"),
  );
  deepEqual(warnings.length, 1);
  match(warnings[0], /p0\.py:6: nothing appends "lines" to touchHandler\.availableTouchModes/);
});

Deno.test("a mode that may be reached some other way is not warned of", async () => {
  const cases = [
    [plugin(`${MODES}.append(name())`, "lines")],
    [plugin(`touchHandler.handler._curTouchMode = "lines"`, "lines")],
    [plugin("pass", "lines"), plugin(`${MODES}.append("Lines")`)],
  ];
  for (const sources of cases) deepEqual(await warningsOf(...sources), []);
});

import { deepEqual, doesNotMatch, equal, match } from "node:assert/strict";
import { cli } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

const plugin = (name: string, base: string, gestures: string[]) =>
  `class ${name}(${base}):\n\t@script(gestures=${
    JSON.stringify(gestures)
  })\n\tdef script_act(self, g): pass\n`;

async function flagsWith(files: Record<string, string>) {
  using folder = scratch(files);
  const args = "g.ini" in files ? ["--gestures", "g.ini"] : ["--addon", "."];
  const { code, stdout } = await cli(["bindings", "--json", ...args], { cwd: folder.root });
  equal(code, 0);
  return JSON.parse(stdout).bindings
    .flatMap(({ gesture, script, flags }) =>
      flags.map(({ message }) => `${gesture} ${script}: ${message}`)
    ).sort();
}

Deno.test("the defaults are listed by category, in words, with nothing flagged", async () => {
  const { code, stdout } = await cli(["bindings", "--strict"]);
  equal(code, 0);
  match(stdout, /^Object navigation$/m);
  match(
    stdout,
    /navigatorObject_next {2}globalCommands\.GlobalCommands\n.*same level\n[^]*2 finger flick right, object mode/,
  );
});

Deno.test("shadows say where they fall, and equals are in conflict", async () => {
  deepEqual(
    await flagsWith({
      "globalPlugins/a.py": plugin("GlobalPlugin", "object", ["ts:4finger_tap", "ts(text):tap"]),
      "globalPlugins/b.py": plugin("GlobalPlugin", "object", ["ts:4finger_tap"]),
      "appModules/calc.py": plugin("AppModule", "object", ["ts:double_tap"]),
    }),
    [
      "ts:4finger_tap act: conflicts with act of globalPlugins.a.GlobalPlugin; only their order decides",
      "ts:4finger_tap act: conflicts with act of globalPlugins.b.GlobalPlugin; only their order decides",
      "ts:4finger_tap act: shadowed by act of globalPlugins.a.GlobalPlugin",
      "ts:double_tap review_activate: shadowed by act of appModules.calc.AppModule in calc",
      "ts:tap touch_newExplore: shadowed by act of globalPlugins.a.GlobalPlugin in text mode",
    ],
  );
});

Deno.test("a gestures.ini's slips are flagged, and sections that are not loaded are listed as such", async () => {
  deepEqual(
    await flagsWith({
      "g.ini": `[globalCommands.GlobalCommands]
        showGui = ts:2finger_flickrigth, ts(browse):tap, br(freedomScientific):routing, ts:double_tap
        None = ts:3finger_tap
        review_sayall = ts:5finger_tap
        [globalPlugins.other.GlobalPlugin]
        act = ts(web):tap`,
    }),
    [
      "ts(browse):tap showGui: needs NVDA 2026.2",
      "ts(web):tap act: globalPlugins.other.GlobalPlugin is not loaded",
      "ts:2finger_flickrigth showGui: no finger can produce it; did you mean ts:2finger_flickright?",
      "ts:3finger_tap touch_changeMode: unbound by None in gestures.ini",
      "ts:5finger_tap review_sayall: globalCommands.GlobalCommands has no such script here; did you mean review_sayAll?",
      "ts:double_tap review_activate: shadowed by showGui of globalCommands.GlobalCommands",
    ],
  );
});

Deno.test("one class that binds a gesture twice is in conflict, and --strict then exits 1", async () => {
  using folder = scratch({
    "globalPlugins/a.py": `${
      plugin("GlobalPlugin", "object", ["ts:4finger_tap"])
    }\tdef script_b(self, g): pass
\t__gestures = {"ts:4Finger_Tap": "b"}`,
  });
  const { code, stdout } = await cli(["bindings", "--addon", folder.root, "--strict", "--flagged"]);
  equal(code, 1);
  match(stdout, /! its class binds it to b as well[^]*1 binding, 1 problem/);
});

Deno.test("an emulated key that no keyboard has is flagged", async () => {
  deepEqual(
    await flagsWith({ "g.ini": "[globalCommands.GlobalCommands]\nkb:ctrl+c = ts:5finger_tap" }),
    [
      "ts:5finger_tap kb:ctrl+c: kb:ctrl+c cannot be pressed: no keyboard can produce it; did you mean kb:c+control?",
    ],
  );
});

Deno.test("the sample add-on clashes with NVDA, and its config says that is intended", async () => {
  const strict = (...args: string[]) => cli(["bindings", "--strict", "--flagged", ...args]);
  const bare = await strict("--addon", "fixtures/addon/reader");
  deepEqual([bare.code, bare.stderr], [1, ""]);
  match(bare.stdout, /shadows toggleBrailleAutoScroll of globalCommands/);
  const declared = await strict("--config", "fixtures/addon/touchtrace.json");
  deepEqual([declared.code, declared.stderr], [0, ""]);
  match(declared.stdout, /as intended[^]*2 bindings, 0 problems/);
});

Deno.test("hosts, profiles and overlays are given by flags", async () => {
  const replay = (...args: string[]) =>
    cli(["replay", "fixtures/addon/overlay.jsonl", "--addon", "fixtures/addon/reader", ...args]);
  const scene = ["--scene", "fixtures/addon/notes.scene.json", "--overlay", "Page:role=textbox"];
  match((await replay(...scene)).stdout, /wordCount +appModules\.notepad\.Page/);
  const { stdout } = await replay(
    "--app",
    "javaw.exe",
    "--hosted",
    "javaw=notepad",
    "--profile",
    "notepad:touch=off",
  );
  match(stdout, /notepad +appModules\.notepad\.AppModule/);
  doesNotMatch(stdout, /ts:/);
  match((await replay("--profile", "notepad:tuch=off")).stderr, /did you mean touch\?/);
});

import { deepEqual, equal, match } from "node:assert/strict";
import { readFileSync } from "node:fs";
import { type BindingsOptions, listBindings } from "../../replay/bindings.ts";
import { replay } from "../../replay/replay.ts";
import { synth } from "../../replay/synth/synth.ts";
import { scratch } from "../support/scratch.ts";
import { sceneOf } from "./screen_reader/scenes.ts";

async function check(files: Record<string, string>, options: BindingsOptions = {}) {
  using folder = scratch(files);
  const warnings: string[] = [];
  const { bindings, problems } = await listBindings({
    gestures: "g.ini" in files ? [folder.path("g.ini")] : [],
    addons: Object.keys(files).some((name) => name.endsWith(".py")) ? [folder.root] : [],
    onWarning: (text) => warnings.push(text),
    ...options,
  });
  const flags = bindings.flatMap(({ gesture, script, flags }) =>
    flags.map(({ kind, message }) => `${gesture} ${script} ${kind}: ${message}`)
  );
  return { bindings, problems, warnings, flags: flags.sort() };
}

const plugin = (...gestures: string[]) => ({
  "globalPlugins/a.py": `class GlobalPlugin:\n\t@script(gestures=${
    JSON.stringify(gestures)
  })\n\tdef script_act(self, g): pass`,
});

Deno.test("a clash names the command that loses, until it is said to be intended", async () => {
  const files = plugin("kb:NVDA+alt+k");
  const shadowed = "shadowed by act of globalPlugins.a.GlobalPlugin";
  deepEqual((await check(files)).flags, [
    `kb:alt+k+nvda toggleBrailleAutoScroll shadowed: ${shadowed}`,
  ]);
  for (const name of ["toggleBrailleAutoScroll", "kb:Alt+NVDA+K", "act"]) {
    const { flags, problems, warnings } = await check(files, { intended: [name] });
    deepEqual([flags, problems, warnings], [
      [`kb:alt+k+nvda toggleBrailleAutoScroll intended: ${shadowed}, as intended`],
      0,
      [],
    ]);
  }
  const { problems, warnings } = await check(files, { intended: ["toggleBrailleAutoscroll"] });
  equal(problems, 1);
  match(warnings.join(), /no override involves it; did you mean toggleBrailleAutoScroll\?/);
});

Deno.test("a gestures.ini may name any of NVDA's commands, under any class that has it", async () => {
  const { problems, warnings, flags } = await check({
    "g.ini": `[globalCommands.GlobalCommands]
      quit = kb:nvda+shift+q
      kb:alt = br(display):dot1+dot3
      braille_toggleAlt = bk:dot6+dot8+space
      [browseMode.BrowseModeTreeInterceptor]
      nextTab = "kb:'"
      nextHeading = kb:f9
      nextBrowseElement = kb:f8
      [cursorManager.CursorManager]
      find = kb:f3`,
  });
  deepEqual([problems, warnings, flags], [0, [], []]);
});

Deno.test("a gestures.ini may know NVDA+space by either name", async () => {
  const names = [
    "[virtualBuffers.VirtualBuffer]\ntogglePassThrough",
    "[globalCommands.GlobalCommands]\ntogglePassThrough",
    "[globalCommands.GlobalCommands]\ntoggleVirtualBufferPassThrough",
  ];
  for (const name of names) {
    const files = { "g.ini": `${name} = kb:f9` };
    equal((await check(files)).problems, 0);
    using folder = scratch(files);
    const events = await replay(synth("kb:f9 kb:f9"), {
      scene: sceneOf("Text"),
      gestures: [folder.path("g.ini")],
    });
    deepEqual(events.flatMap((event) => event.type === "speech" ? event.text : []), [
      "focus mode",
      "browse mode",
    ]);
  }
});

Deno.test("a script that an app module may inherit from NVDA is not called missing", async () => {
  const { flags, problems } = await check({
    "appModules/mail.py":
      "from nvdaBuiltin.appModules import mail\nclass AppModule(mail.AppModule): pass",
    "g.ini": "[appModules.mail.AppModule]\nreadHeader = kb:f9",
  });
  equal(problems, 0);
  match(flags.join(), /readHeader not-loaded: .*may inherit it/);
});

Deno.test("new gestures are accepted with the release that they need, unless an older one is chosen", async () => {
  const files = plugin("ts:2finger_pinchIn", "ts:flickRightThenLeft", "ts:left_flickRight");
  const classic = await check(files);
  deepEqual([classic.problems, classic.flags], [0, [
    "ts:2finger_pinchin act version: needs NVDA 2026.2",
    "ts:flickrightthenleft act version: needs NVDA 2026.3",
    "ts:left_flickright act version: needs NVDA 2026.3, with edge gestures on",
  ]]);
  equal(classic.bindings.find(({ script }) => script === "nextBrowseElement")!.needs, "2026.2");
  equal((await check(files, { nvda: "2026.2" })).problems, 2);
  deepEqual((await check(files, { nvda: "2026.3" })).flags, []);
  deepEqual((await check(plugin("ts:pinchin", "ts:double_left_tapp"))).flags, [
    "ts:double_left_tapp act impossible: no finger can produce it; did you mean ts:double_left_tap?",
    "ts:pinchin act impossible: no finger can produce it; did you mean ts:2finger_pinchin?",
  ]);
});

Deno.test("from 2026.2 a binding in the browse mode clashes with NVDA's", async () => {
  const { flags } = await check(plugin("ts(browse):flickDown"), { nvda: "2026.2" });
  match(flags.join(), /^ts\(browse\):flickdown nextBrowseElement shadowed/);
});

Deno.test("an old spelling is flagged under a new release, unless the new one is bound too", async () => {
  const options = { nvda: "2026.2" } as const;
  const reason = "impossible: NVDA no longer has the spellings tripple and quodruple; did you mean";
  const files = {
    ...plugin("ts:tripple_tap"),
    "g.ini": "[globalCommands.GlobalCommands]\nquit = ts:quodruple_tap",
  };
  deepEqual((await check(files)).flags, []);
  deepEqual((await check(files, options)).flags, [
    `ts:quodruple_tap quit ${reason} ts:quadruple_tap?`,
    `ts:tripple_tap act ${reason} ts:triple_tap?`,
  ]);
  equal((await check(plugin("ts:tripple_tap", "ts:triple_tap"), options)).problems, 0);
});

Deno.test("an app module's mode clashes only there, and exists for no other application", async () => {
  const module = (gesture: string) =>
    `class AppModule:\n\t@script(gesture="${gesture}")\n\tdef script_act(self, g): pass`;
  const { flags } = await check({
    "appModules/calc.py": module("ts(keys):tap"),
    "appModules/mail.py": module("ts:4finger_tap"),
    "g.ini": "[appModules.mail.AppModule]\nact = ts(keys):flickup",
  });
  deepEqual(flags, [
    'ts(keys):flickup act impossible: no plugin adds the touch mode "keys"',
    "ts:tap touch_newExplore shadowed: shadowed by act of appModules.calc.AppModule in calc in keys mode",
  ]);
});

Deno.test("a gestures.ini that moves a command to make room is no problem, and names it still", async () => {
  const taking = "[globalCommands.GlobalCommands]\nquit = kb:NVDA+t\n";
  const moved = await check({ "g.ini": `${taking}title = kb:f9` });
  deepEqual([moved.problems, moved.flags], [0, [
    "kb:nvda+t title intended: shadowed by quit of globalCommands.GlobalCommands; gestures.ini moves it to kb:f9",
  ]]);
  const swapped = "[globalCommands.GlobalCommands]\nquit = kb:NVDA+t\ntitle = kb:NVDA+q";
  equal((await check({ "g.ini": swapped })).problems, 0);
  for (const rest of ["", "title = kb:f99", "None = kb:f9\ntitle = kb:f9", "title = kb:NVDA+t"]) {
    match((await check({ "g.ini": taking + rest })).flags.join(), /nvda\+t title shadowed: /, rest);
  }
});

Deno.test("a gestures.ini may name a script that an add-on puts into browse mode, loaded or not", async () => {
  const section = "[browseMode.BrowseModeTreeInterceptor]\n";
  const ini = { "g.ini": `${section}None = kb:k\nleap = kb:f9` };
  const alone = await check(ini);
  equal(alone.problems, 0);
  match(alone.flags.join(), /kb:f9 leap not-loaded: .*unless an add-on that is not loaded adds it/);
  const both = await check({
    ...ini,
    "globalPlugins/a.py": `from browseMode import BrowseModeTreeInterceptor as B
setattr(B, "script_leap", lambda document, gesture: None)
B._BrowseModeTreeInterceptor__gestures["kb:k"] = "leap"`,
  });
  deepEqual([both.problems, both.flags], [0, [
    "kb:k leap unbound: unbound by None in gestures.ini",
    "kb:k nextLink unbound: unbound by None in gestures.ini",
  ]]);
  for (const slip of ["nextHeadng", "nextHaeding", "script_nextheading"]) {
    const { flags } = await check({ "g.ini": `${section}${slip} = kb:f9` });
    match(flags.join(), /missing: .*did you mean nextHeading\?/);
  }
});

Deno.test("the manual's first add-on is read with nothing to warn of", async () => {
  const manual = readFileSync(new URL("../../docs/nvda.md", import.meta.url), "utf8");
  const source = /```python\r?\n([^]*?)```/.exec(manual)![1];
  const { warnings, problems, bindings } = await check({ "globalPlugins/reader.py": source });
  deepEqual([warnings, problems], [[], 0]);
  equal(
    bindings.find(({ script }) => script === "nextChapter")!.gesture,
    "ts(chapters):flickright",
  );
});

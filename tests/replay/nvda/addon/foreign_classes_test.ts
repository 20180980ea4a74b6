import { deepEqual, equal } from "node:assert/strict";
import { replayed } from "../../../support/replay.ts";
import { sceneOf, traceOf } from "../../screen_reader/scenes.ts";
import { CLASS, inPlugin, read, starting } from "./read.ts";

const IMPORTS = `import browseMode
from globalCommands import commands
Browse = browseMode.BrowseModeTreeInterceptor
`;
const TABLE = "Browse._BrowseModeTreeInterceptor__gestures";
const inject = (key: string) =>
  `Browse.script_leap = lambda document, gesture: None\n${TABLE}["${key}"] = "leap"`;

const ran = (keys: string, options = {}) =>
  replayed("script", traceOf([keys]), { scene: sceneOf("Text"), ...options })
    .map(({ script, owner }) => `${script} ${owner}`);

const flagged = (all) =>
  all.flatMap(({ script, flags }) =>
    flags.map(({ kind, message }) => `${script} ${kind}: ${message}`)
  );

Deno.test("a script that is put into browse mode at the start runs, and names the command that loses", async () => {
  const undo = `\tdef terminate(self):\n\t\t${TABLE}["kb:k"] = self.before\n`;
  for (const source of [starting(inject("kb:k"), IMPORTS) + undo, IMPORTS + inject("kb:k")]) {
    const { addonClasses, all, warnings, problems } = await inPlugin(source);
    deepEqual([warnings, problems, flagged(all)], [[], 1, [
      "nextLink shadowed: shadowed by leap of browseMode.BrowseModeTreeInterceptor",
    ]]);
    deepEqual(ran("kb:k", { addonClasses }), ["leap browseMode.BrowseModeTreeInterceptor"]);
  }
  deepEqual(ran("kb:k"), ["nextLink virtualBuffers.VirtualBuffer"]);
});

Deno.test("one for a single layout is still a clash, and a subclass of NVDA's keeps its own key", async () => {
  const clashOf = async (key: string) => flagged((await inPlugin(IMPORTS + inject(key))).all);
  deepEqual(await clashOf("kb(laptop):k"), [
    "nextLink shadowed: shadowed by leap of browseMode.BrowseModeTreeInterceptor in the laptop layout",
  ]);
  deepEqual(await clashOf("kb:tab"), [
    "leap shadowed: shadowed by tab of browseMode.BrowseModeDocumentTreeInterceptor",
  ]);
});

Deno.test("what is put there later, or on a condition, is conditional", async () => {
  const body = inject("kb:k").replace(/^/gm, "\t\t");
  const cases = [
    ["globalPlugins", `${CLASS}\tdef script_on(self, g):\n${body}`, "after the script on"],
    ["globalPlugins", `if wanted:\n${body}`, "if wanted"],
    ["globalPlugins", `class Panel:\n\tdef __init__(self):\n${body}`, "once Panel is made"],
    ["appModules", inject("kb:k"), "once appModules.demo is loaded"],
    ["globalPlugins", `${TABLE} = {"kb:k": "leap"}`, "once code replaces its table"],
  ];
  for (const [folder, source, condition] of cases) {
    const { conditional, problems } = await read({ [`${folder}/demo.py`]: IMPORTS + source });
    deepEqual([conditional, problems], [{ "kb:k leap": `only ${condition}` }, 0]);
  }
});

Deno.test("NVDA's own bindings can be moved and removed", async () => {
  const { addonClasses, problems } = await inPlugin(starting(
    `commands.removeGestureBinding("kb:NVDA+t")\ncommands.bindGesture("kb:f9", "title")\ndel ${TABLE}["kb:k"]`,
    IMPORTS,
  ));
  equal(problems, 0);
  deepEqual(ran("kb:NVDA+t kb:k kb:f9", { addonClasses }), ["title globalCommands.GlobalCommands"]);
});

Deno.test("addQuickNav binds a key and the same with shift", async () => {
  const { bound, listed, warnings } = await inPlugin(`${IMPORTS}add = Browse.addQuickNav
add("sideNote", key="j", nextDoc=_("Next note"), nextError="", prevDoc="Last note", prevError="")
add("dialog", None, "", "", "", "")
Browse.addQuickNav("menu", chosen(), "", "", "", "")`);
  deepEqual(bound, ["kb:j nextSideNote", "kb:j+shift previousSideNote"]);
  deepEqual(listed.map(({ description }) => description), ["Next note", "Last note"]);
  equal(warnings.length, 1);
});

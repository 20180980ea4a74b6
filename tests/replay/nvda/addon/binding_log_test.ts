import { deepEqual, equal, match } from "node:assert/strict";
import { CLASS, inPlugin, linesOf, METHOD, starting } from "./read.ts";

const DECLARED = `\t__gestures = {"kb:NVDA+t": "a", "kb:f9": "a"}\n`;

Deno.test("a binding that the constructor removes is gone, and clashes with nothing", async () => {
  const cases = [
    `self.removeGestureBinding("kb:t+nvda")`,
    `try: self.removeGestureBinding(gestureIdentifier="kb:NVDA+t")\nexcept KeyError: pass`,
    `del self._gestureMap["kb:nvda+t"]`,
    `self._gestureMap.pop("kb:nvda+t", None)`,
    `self.clearGestureBindings()\nself.bindGesture("kb:f9", "a")`,
  ];
  for (const lines of cases) {
    const { bound, problems, warnings } = await inPlugin(starting(lines) + DECLARED);
    deepEqual([bound, problems, warnings], [["kb:f9 a"], 0, []], lines);
  }
});

Deno.test("a removed binding that a script brings back is conditional", async () => {
  const { bound, conditional } = await inPlugin(
    `${
      starting("self.clearGestureBindings()")
    }${DECLARED}\tdef script_on(self, g): self.bindGesture("kb:f9", "a")`,
  );
  deepEqual([bound, conditional], [[], { "kb:f9 a": "only after the script on" }]);
});

Deno.test("an overlay class loses what it removes as it starts", async () => {
  const { conditional } = await inPlugin(
    `class Row(UIA):\n${METHOD}${DECLARED}\tdef initOverlayClass(self): self.removeGestureBinding("kb:NVDA+t")`,
  );
  deepEqual(Object.keys(conditional), ["kb:f9 a"]);
});

Deno.test("a None in a gesture map is listed, with the command that it switches off", async () => {
  const { listed, warnings, problems } = await inPlugin(starting(
    `for key, row in {"kb:NVDA+t": Row(None), "kb:f9": Row("kb:home")}.items():
	manager.userGestureMap.add(key, "globalCommands", "GlobalCommands", *row)
manager.userGestureMap.update({"globalCommands.GlobalCommands": {"None": "kb:h"}})`,
    `from collections import namedtuple\nfrom inputCore import manager\nRow = namedtuple("Row", "script")`,
  ));
  deepEqual([warnings, problems], [[], 0]);
  deepEqual(
    listed.map((
      { gesture, script, category, shadows },
    ) => [gesture, script, category, shadows.map((each) => each.script)]),
    [
      ["kb:f9", "kb:home", "Emulated keys", []],
      ["kb:h", null, "Unbound", []],
      ["kb:nvda+t", null, "Unbound", ["title"]],
    ],
  );
});

Deno.test("giving back what was taken is not warned of, but the same call alone is", async () => {
  const cases = [
    [
      "found.__self__.removeGestureBinding(key)",
      "for key, (owner, name) in self.taken.items(): owner.bindGesture(key, name)",
    ],
    [
      "self.taken = list(inputCore.manager.userGestureMap.getScriptsForAllGestures())",
      "for row in self.taken: inputCore.manager.userGestureMap.add(*row)",
    ],
  ];
  for (const [take, give] of cases) {
    const warned = async (first: string) =>
      (await inPlugin(`import inputCore\n${CLASS}\tdef script_off(self, g):\n\t\t${give}
	def script_on(self, g):\n\t\t${first}\n\t\tself.bindGesture("kb:f9", "off")`)).warnings;
    deepEqual([await warned(take), linesOf(await warned("pass"))], [[], [4]], give);
  }
});

Deno.test("a function that binds, and is handed to code that cannot be followed, is warned of", async () => {
  for (
    const lines of [
      `Timer(1, self.bindGesture, ("kb:f9", "a"))`,
      `on(functools.partial(self.bindGestures, T))`,
    ]
  ) {
    const { warnings } = await inPlugin(starting(lines, "import functools"));
    match(warnings.join(), /^[^,]*demo\.py:5: .*passed on, not called$/);
  }
});

Deno.test("a line that fails on every turn of a loop is warned of once", async () => {
  const { warnings } = await inPlugin(
    starting(`for n in range(99): self.bindGesture("kb:%d" % n, pick(n))\nself.bindGestures(more)`),
  );
  equal(linesOf(warnings).join(), "5,6");
});

import { deepEqual } from "node:assert/strict";
import { focusOn, heard, sceneOf } from "./scenes.ts";

const pageWith = (states: string[], activedescendant = "pear") =>
  sceneOf(
    { role: "combobox", id: "box", name: "Fruit", states, attributes: { activedescendant } },
    {
      role: "listbox",
      children: ["fig", "pear"].map((id) => ({ role: "option", id, name: id })),
    },
  );

Deno.test("the active descendant counts as the focus", () => {
  deepEqual(heard(pageWith(["expanded", "focused"]), "kb:NVDA+tab"), ["pear, option"]);
  deepEqual(heard(pageWith(["expanded"]), [focusOn("box"), "kb:b"]), ["list box", "pear, option"]);
});

Deno.test("an active descendant that is gone, or shut away, leaves the focus on its holder", () => {
  deepEqual(heard(pageWith(["focused"], "plum"), "kb:NVDA+tab"), ["Fruit, combo box"]);
  deepEqual(heard(pageWith(["collapsed", "focused"]), "kb:NVDA+tab"), [
    "Fruit, combo box, collapsed",
  ]);
});

import { deepEqual, equal } from "node:assert/strict";
import type { SceneNode } from "../../../../recorder/scene/schema.ts";
import { replayed, spoken } from "../../../support/replay.ts";
import { type Child, heard, ORDER, paragraph, sceneOf, times, traceOf } from "../scenes.ts";

/** Everything that flicking right comes to. */
function tour(...children: Child[]) {
  return heard(sceneOf(...children), times(12, "ts:flickright")).filter((text) =>
    text !== "no next"
  );
}

Deno.test("three flicks right come to Pay, button, and without a scene to nothing", () => {
  equal(heard(ORDER, times(3, "ts:flickright")).at(-1), "Pay, button");
  deepEqual(spoken(traceOf("ts:flickright ts:tap ts:double_tap ts:3finger_tap ts:flickdown")), [
    "text mode",
  ]);
});

Deno.test("the navigator moves by level, says each edge, and has its usual keys", () => {
  const item = (name: string) => ({ role: "listitem", name });
  const scene = sceneOf({ role: "list", children: [item("A"), item("B")] }, paragraph("End"));
  const expected = [
    ["flickup", "numpad8", "upArrow", "no containing object"],
    ["flickdown", "numpad2", "downArrow", "list, 2 items"],
    ["2finger_flickright", "numpad6", "rightArrow", "End"],
    ["flickleft", "numpad9", "[", "B, list item"],
    ["2finger_flickright", "numpad6", "rightArrow", "no next"],
    ["2finger_flickleft", "numpad4", "leftArrow", "A, list item"],
    ["2finger_flickleft", "numpad4", "leftArrow", "no previous"],
    ["flickdown", "numpad2", "downArrow", "no objects inside"],
    ["flickup", "numpad8", "upArrow", "list, 2 items"],
    ["flickright", "numpad3", "]", "A, list item"],
  ];
  ["ts:", "kb:NVDA+", "kb:NVDA+shift+"].forEach((prefix, way) => {
    deepEqual(
      heard(scene, expected.map((row) => prefix + row[way]), {
        layout: way === 2 ? "laptop" : "desktop",
      }),
      expected.map((row) => row[3]),
    );
  });
});

Deno.test("a name that comes from content is said once, and layout is passed through", () => {
  const logo = { role: "image", name: "Home" };
  deepEqual(
    tour(
      {
        role: "generic",
        children: [{ role: "heading", name: "Hi you", children: ["Hi ", "you"] }],
      },
      { role: "link", name: "Home", children: [logo] },
      { role: "button", name: "Close", children: ["×"] },
      paragraph("Plain ", { role: "strong", children: ["bold"] }),
      " ",
      { role: "heading", children: ["See ", { role: "link", children: ["more"] }] },
      { role: "text", name: "Static" },
    ),
    [
      "Hi you, heading",
      "Home, link",
      "Close, button",
      "Plain bold",
      "See more, heading",
      "more, link",
      "Static",
    ],
  );
});

Deno.test("an object is its name, role, value and states, and a password is never said", () => {
  const secret = {
    role: "textbox",
    name: "PIN",
    value: "4921",
    states: ["protected"],
    children: ["4921"],
  };
  deepEqual(
    tour(
      { role: "textbox", name: "City", value: "Oslo", states: ["required", "focusable"] },
      { role: "combobox", name: "Size", value: "S", children: [{ role: "option", name: "S" }] },
      { role: "button", states: ["disabled"], description: "Sends it" },
      secret,
    ),
    [
      "City, edit, Oslo, required",
      "Size, combo box, S",
      "button, unavailable, Sends it",
      "PIN, edit, protected",
    ],
  );
  deepEqual(heard(sceneOf(secret), "kb:numpadPlus kb:numpad5"), ["PIN, edit, protected", "blank"]);
});

Deno.test("a double tap is an action of its own, and each replay has its own states", () => {
  const steps = "kb:x ts:double_tap kb:NVDA+numpad5 kb:space";
  for (const _replay of [1, 2]) {
    deepEqual(heard(ORDER, steps), [
      "Gift wrap, check box, not checked",
      "checked",
      "Gift wrap, check box, checked",
      "not checked",
    ]);
  }
  const [{ t: _, ...action }] = replayed("action", traceOf("kb:b ts:double_tap"), { scene: ORDER });
  deepEqual(action, {
    type: "action",
    action: "activate",
    role: "button",
    name: "Pay",
    node: "pay",
  });
});

Deno.test("choosing a radio button clears the others of its group alone", () => {
  const group = (): SceneNode => ({
    role: "radiogroup",
    children: [{ role: "radio", name: "A", states: ["checked"] }, { role: "radio", name: "B" }],
  });
  deepEqual(heard(sceneOf(group(), group()), "kb:r kb:r kb:enter kb:shift+r kb:r kb:r").slice(2), [
    "checked",
    "A, radio button, not checked",
    "B, radio button, checked",
    "A, radio button, checked",
  ]);
});

Deno.test("what a press does depends on the object", () => {
  const pressed = (node: SceneNode) =>
    heard(sceneOf(node), "ts:flickright ts:double_tap ts:double_tap").slice(1);
  deepEqual(pressed({ role: "button", states: ["collapsed"] }), ["expanded", "collapsed"]);
  deepEqual(pressed({ role: "button", states: ["pressed"] }), ["not pressed", "pressed"]);
  deepEqual(pressed({ role: "button", states: ["disabled"] }), ["unavailable", "unavailable"]);
  deepEqual(pressed({ role: "heading", children: [{ role: "link", name: "A" }] }), [
    "activate",
    "activate",
  ]);
  deepEqual(pressed({ role: "group", children: [{ role: "link", name: "A" }] }), [
    "no action",
    "no action",
  ]);
});

Deno.test("quick keys go both ways, by level too, and say when there is no more", () => {
  deepEqual(heard(ORDER, "kb:2 kb:shift+k kb:shift+b kb:shift+h kb:shift+h kb:t kb:t kb:3"), [
    "Basket, heading, level 2",
    "terms, link",
    "Pay, button",
    "Checkout, heading, level 1",
    "no previous heading",
    "Items, table, 4 rows, 3 columns",
    "no next table",
    "no next heading at level 3",
  ]);
});

Deno.test("in a field, letters are typed until escape", () => {
  const steps = "kb:e kb:enter kb:h kb:escape kb:h kb:escape";
  deepEqual(heard(ORDER, steps).slice(1), [
    "focus mode",
    "browse mode",
    "Basket, heading, level 2",
  ]);
  deepEqual(replayed("sent", traceOf(steps), { scene: ORDER }).map(({ id }) => id), [
    "kb:h",
    "kb:escape",
  ]);
});

Deno.test("input help describes the document's keys without running them", () => {
  deepEqual(heard(ORDER, "kb:NVDA+1 kb:h kb:NVDA+1 kb:NVDA+numpad5"), [
    "input help on",
    "h",
    "Moves to the next heading",
    "NVDA",
    "input help off",
    "Your order, document",
  ]);
});

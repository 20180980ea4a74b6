import { deepEqual, equal, ok } from "node:assert/strict";
import type { Scene, SceneNode } from "../../../../recorder/scene/schema.ts";
import { type Child, focusOn, heard, ORDER, paragraph, sceneOf, times } from "../scenes.ts";

const FULL = { verbosity: "full" } as const;

const named = (role: string, name: string, more = {}): SceneNode => ({ role, name, ...more });
const holding = (role: string, name: string, ...children: Child[]) => ({ role, name, children });
const places = (scene: Scene) =>
  heard(scene, times(20, "ts:flickright"), FULL).flatMap((text) =>
    /\d+ of \d+$|number \d+$/.exec(text) ?? []
  );

const ADDRESSES = sceneOf(
  named("link", "Back"),
  holding("group", "From", named("textbox", "Town", { block: true, rect: [0, 0, 99, 20] })),
  holding(
    "group",
    "To",
    named("textbox", "Street", { block: true }),
    named("textbox", "Town", { id: "town", block: true, rect: [0, 50, 99, 20] }),
  ),
  named("link", "On", { id: "on" }),
);

Deno.test("full says all that brief does, in the same order", () => {
  const steps = "kb:h kb:t kb:control+alt+downArrow kb:control+alt+rightArrow kb:NVDA+upArrow " +
    `kb:f kb:NVDA+tab kb:control+home ${times(20, "kb:downArrow")} ${times(9, "ts:flickleft")}`;
  const [brief, full] = [{}, FULL].map((options) =>
    heard(ORDER, steps, options).flatMap((text) => text.split(", "))
  );
  ok(full.length > brief.length);
  let at = 0;
  for (const phrase of brief) ok(at = full.indexOf(phrase, at) + 1, phrase);
});

Deno.test("a container is said on the way in and out, only with full", () => {
  deepEqual(heard(ADDRESSES, "kb:e kb:e kb:e"), [
    "Town, edit, blank",
    "Street, edit, blank",
    "Town, edit, blank",
  ]);
  deepEqual(heard(ADDRESSES, "kb:e kb:e kb:e kb:k ts:flickleft", FULL), [
    ...["From, group", "Town, edit, blank"],
    ...["out of group", "To, group", "Street, edit, blank"],
    "Town, edit, blank",
    ...["out of group", "On, link"],
    ...["To, group", "Town, edit, blank"],
  ]);
});

Deno.test("a line names a container once, from either end", () => {
  deepEqual(heard(ADDRESSES, "kb:control+end kb:upArrow kb:upArrow kb:upArrow", FULL), [
    "On, link",
    ...["To, group", "Town, edit, blank"],
    "To, group, Street, edit, blank",
    ...["out of group", "From, group, Town, edit, blank"],
  ]);
});

Deno.test("a finger hears the group that it lands in, and again on a second tap", () => {
  deepEqual(heard(ADDRESSES, "ts:tap@9,9 ts:tap@9,59 ts:tap@9,59", FULL), [
    ...["From, group", "Town, edit, blank"],
    ...["To, group", "Town, edit, blank"],
    ...["To, group", "Town, edit, blank"],
  ]);
});

Deno.test("the focus is reported with its group", () => {
  deepEqual(heard(ADDRESSES, [focusOn("town"), "kb:NVDA+tab", focusOn("on")], FULL).slice(2), [
    ...["To, group", "Town, edit, blank"],
    ...["out of group", "On, link"],
  ]);
});

Deno.test("radio buttons are counted by their name, or else by their container", () => {
  const radio = (group?: string) => named("radio", "r", group && { attributes: { group } });
  const listed = { role: "list", children: [{ role: "listitem", children: [radio()] }] };
  const scene = sceneOf(
    radio("a"),
    radio("b"),
    holding("group", "g", radio("a")),
    holding("radiogroup", "rg", radio(), listed),
  );
  deepEqual(places(scene), ["1 of 2", "1 of 1", "2 of 2", "1 of 2", "2 of 2"]);
});

Deno.test("a flat tree is counted by its levels", () => {
  const items = [1, 2, 2, 1, 2].map((level) => named("treeitem", "t", { level }));
  deepEqual(places(sceneOf(holding("tree", "T", ...items))), [
    ...["1 of 2", "1 of 2", "2 of 2", "2 of 2", "1 of 1"],
  ]);
});

Deno.test("the place that a page gives wins, unless it makes no sense", () => {
  const options = [["7", "90"], ["8", "-1"], ["x", "0"], ["9", "2"]].map(([posinset, setsize]) =>
    named("option", "o", { attributes: { posinset, setsize } })
  );
  deepEqual(places(sceneOf(holding("listbox", "L", ...options))), [
    ...["7 of 90", "number 8", "3 of 4", "number 9"],
  ]);
});

Deno.test("an error message is said of a field while it is invalid, and only once", () => {
  const field = (more: object) =>
    named("textbox", "Age", { value: "x", attributes: { errormessage: "why gone" }, ...more });
  const scene = sceneOf(
    field({ states: ["invalid"] }),
    field({}),
    field({ states: ["invalid"], description: "Use digits" }),
    { ...paragraph("Use digits"), id: "why" },
  );
  deepEqual(heard(scene, "kb:e kb:e kb:e", FULL), [
    "Age, edit, x, invalid entry, Use digits",
    "Age, edit, x",
    "Age, edit, x, invalid entry, Use digits",
  ]);
  deepEqual(heard(scene, "kb:e"), ["Age, edit, x, invalid entry"]);
});

Deno.test("a heading and its button each tell of the other", () => {
  const button = named("button", "Billing", { states: ["expanded"] });
  const scene = sceneOf({ ...holding("heading", "Billing", button), level: 3 });
  deepEqual(heard(scene, "kb:h", FULL), ["Billing, heading, level 3, button, expanded"]);
  deepEqual(heard(scene, "kb:b", FULL), ["Billing, button, expanded, heading, level 3"]);
});

Deno.test("a list item that is only a link is one stop with full", () => {
  const item = (...children: Child[]) => ({ role: "listitem", children });
  const scene = sceneOf(holding(
    "list",
    "",
    item("• ", named("link", "Teas")),
    item("2. ", named("link", "Cups"), " "),
    item("Our ", named("link", "pots")),
  ));
  deepEqual(heard(scene, times(5, "ts:flickright"), FULL), [
    "list, 3 items",
    "Teas, link, 1 of 3",
    "Cups, link, 2 of 3",
    "Our pots, list item, 3 of 3",
    "pots, link",
  ]);
  deepEqual(
    heard(scene, "kb:k ts:2finger_flickright ts:2finger_flickleft ts:flickup", FULL).slice(2),
    ["Cups, link, 2 of 3", "Teas, link, 1 of 3", "list, 3 items"],
  );
  equal(heard(scene, "kb:downArrow kb:k", FULL).at(-1), "Cups, link, 2 of 3");
  equal(heard(scene, times(2, "ts:flickright")).at(-1), "• Teas, list item");
});

Deno.test("a control is never cut into lines, and with full nor is what a browser wrapped", () => {
  const wrapped = (text: string, top: number) =>
    ({
      role: "text",
      text,
      lines: [0, text.indexOf(" ") + 1].map((start, row) => ({
        start,
        rect: [0, top + row * 20, 50, 20],
      })),
    }) as SceneNode;
  const scene = sceneOf(
    holding("menuitem", "Action 1", wrapped("Action 1", 0)),
    paragraph(wrapped("Narrow text", 40)),
  );
  const steps = "kb:NVDA+upArrow kb:downArrow";
  const snapshot = { ...scene, source: "chromium" };
  deepEqual(heard(snapshot, steps), ["Action 1, menu item", "Narrow"]);
  equal(heard(snapshot, steps, FULL).at(-1), "Narrow text");
  equal(heard(scene, steps, FULL).at(-1), "Narrow");
});

import assert from "node:assert/strict";
import type { AccessibleFacts } from "../../../../ffi/win32/msaa/accessible.ts";
import { IA2_ROLES, SYSTEM_ROLES, SYSTEM_STATES } from "../../../../ffi/win32/msaa/constants.ts";
import { isHidden, nodeOf } from "../../../../recorder/scene/window/mapping.ts";

const { READONLY, FOCUSABLE, INVISIBLE, OFFSCREEN, PROTECTED } = SYSTEM_STATES;

function facts(role: typeof SYSTEM_ROLES[number], rest: Partial<AccessibleFacts> = {}) {
  return { role: SYSTEM_ROLES.indexOf(role) + 1, states: 0, ...rest };
}

const mapped = (...given: Parameters<typeof facts>) =>
  JSON.parse(JSON.stringify(nodeOf(facts(...given))));

Deno.test("read-only is kept only where it is news, and a run of text is not a field", () => {
  assert.deepEqual(mapped("LIST", { states: READONLY }), { role: "list" });
  assert.deepEqual(mapped("TEXT", { states: READONLY, name: "Hi " }), {
    role: "text",
    text: "Hi ",
  });
  assert.deepEqual(mapped("TEXT", { states: READONLY | FOCUSABLE, value: "a\r\nb" }), {
    role: "textbox",
    value: "a\nb",
    states: ["focusable", "readonly"],
  });
});

Deno.test("a tree item's value is its level, and a split button has a pop-up", () => {
  assert.deepEqual(mapped("OUTLINEITEM", { value: "0" }), { role: "treeitem", level: 1 });
  assert.deepEqual(mapped("SPLITBUTTON"), { role: "button", states: ["haspopup"] });
});

Deno.test("an ARIA role comes before IAccessible2's, and that before MSAA's", () => {
  const roleWith = (attributes: string) =>
    mapped("GROUPING", { ia2: { role: IA2_ROLES.LANDMARK, states: 0, attributes } }).role;
  assert.deepEqual(["xml-roles:search main;", "xml-roles:?;", ""].map(roleWith), [
    "search",
    "region",
    "region",
  ]);
  assert.equal(nodeOf({ role: 9999, states: 0 }).role, "generic");
});

Deno.test("nothing that is protected has a value or a text", () => {
  for (const role of SYSTEM_ROLES) {
    const node = nodeOf(facts(role, { states: PROTECTED | READONLY, value: "hunter2" }));
    assert.doesNotMatch(JSON.stringify(node), /hunter2/);
  }
});

Deno.test("a list item that is scrolled away is not hidden, but a closed menu is", () => {
  const states = INVISIBLE | OFFSCREEN;
  assert.equal(isHidden(facts("LISTITEM", { states })), false);
  assert.equal(isHidden(facts("MENUPOPUP", { states })), true);
});

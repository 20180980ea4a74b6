import { deepEqual, equal, ok } from "node:assert/strict";
import { readFileSync } from "node:fs";
import { normalizeIdentifier } from "../../../../replay/gestures/identifiers/identifier.ts";
import { defaultTables } from "../../../../replay/nvda/defaults/default_tables.ts";
import { NO_SHARED, sharedPath } from "../../../support/shared.ts";

Deno.test("the table has every script of NVDA, with its gestures and its class", {
  ignore: NO_SHARED,
}, () => {
  const { global, document } = defaultTables("2026.3");
  const reference = JSON.parse(readFileSync(sharedPath("reference/nvda-bindings.json"), "utf8"));
  for (const { owner, script, gestures } of reference) {
    const table = global.classNames.includes(owner) ? global : document;
    ok(table.classNames.includes(owner), owner);
    ok(table.scripts.get(script)?.description, script);
    equal(table.scripts.get(script)!.owner ?? owner, owner, script);
    const bound = [...table.bindings].filter(([, name]) => name === script).map(([id]) => id);
    deepEqual(bound.sort(), gestures.map(normalizeIdentifier).sort(), script);
  }
  const names = [global, document].flatMap(({ scripts }) => [...scripts.values()]);
  equal(new Set(names.map(({ name }) => name)).size, reference.length);
});

Deno.test("the gestures of the browse touch mode are bound only from 2026.2", () => {
  const bound = (nvda?: "2026.2") =>
    defaultTables(nvda).document.bindings.get("ts(browse):flickdown");
  deepEqual([bound(), bound("2026.2")], [undefined, "nextBrowseElement"]);
});

import assert from "node:assert/strict";
import * as fc from "fast-check";
import { parseIa2Attributes } from "../../../../recorder/scene/window/ia2_attributes.ts";
import { holds, mutations } from "../../../support/property.ts";

const SAMPLE = String.raw`tag:h2;note:a\;b\:c\\;margin:left=1,top=2\,5;src:http://a/?b=c;`;

Deno.test("an attribute string has escapes and sub-attributes", () => {
  assert.deepEqual(parseIa2Attributes(SAMPLE), {
    tag: "h2",
    note: "a;b:c\\",
    "margin.left": "1",
    "margin.top": "2,5",
    src: "http://a/?b=c",
  });
});

Deno.test("the last semicolon may be missing, and what has no name or value is left out", () => {
  assert.deepEqual(parseIa2Attributes(";:x;bare; a:;b:1"), { a: "", b: "1" });
});

Deno.test("any value that is escaped comes back as it was", () => {
  const text = fc.string({ unit: fc.constantFrom(..."ab \n;:,=\\é") });
  holds(fc.property(text, (value) => {
    const written = `a:${value.replace(/[\\:;,=]/g, "\\$&")};b:1;`;
    assert.deepEqual(parseIa2Attributes(written), { a: value, b: "1" });
  }));
});

Deno.test("a damaged attribute string still gives only text", () => {
  holds(fc.property(mutations(SAMPLE, [";", ":", "=", ",", "__proto__:"]), (text) => {
    assert.ok(Object.values(parseIa2Attributes(text)).every((value) => typeof value === "string"));
  }));
});

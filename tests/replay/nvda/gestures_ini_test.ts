import { deepEqual, match, ok, throws } from "node:assert/strict";
import * as fc from "fast-check";
import { TouchtraceError } from "../../../recorder/base/error.ts";
import { readGesturesIni } from "../../../replay/nvda/gestures_ini.ts";
import { holds, mutations } from "../../support/property.ts";
import { scratch, utf16, utf8 } from "../../support/scratch.ts";

function read(content: string | Uint8Array) {
  using folder = scratch({ "g.ini": content });
  const warnings: string[] = [];
  const map = readGesturesIni(
    folder.path("g.ini"),
    (text) => warnings.push(text.replace(folder.path("g.ini"), "g.ini")),
  );
  const entries = [...map.values()].flat().map(({ className, script, gesture }) =>
    `${className} ${script} ${gesture}`
  );
  return { entries, warnings };
}

const CLEAN = "[a.b.C]\n\tnext = ts:Tripple_tap, kb:NVDA+é\n\tNone = ts:tap\n";
const ENTRIES = ["a.b.C next ts:triple_tap", "a.b.C next kb:nvda+é", "a.b.C null ts:tap"];

Deno.test("a file as NVDA or Notepad saves it reads without a warning", () => {
  for (
    const text of [
      CLEAN,
      `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`,
      `# mine\n\n${CLEAN.trim()} # off`,
    ]
  ) {
    deepEqual(read(text), { entries: ENTRIES, warnings: [] });
  }
  deepEqual(read(""), { entries: [], warnings: [] });
});

Deno.test("quotes, comments, empty values and substitution follow ConfigObj", () => {
  const { entries, warnings } = read(`[ m.C ] # note
    a = "kb:nvda+,", 'kb:#' # kb:x
    "kb:control+=" = kb:nvda+;, kb:'
    b = kb:nvda+,
    c =
    d = ""
    e = ts:tap
    f = %(e)s+hold`);
  deepEqual(warnings, []);
  deepEqual(entries, [
    "m.C a kb:,+nvda",
    "m.C a kb:#",
    "m.C kb:control+= kb:;+nvda",
    "m.C kb:control+= kb:'",
    "m.C b kb:+nvda",
    "m.C e ts:tap",
    "m.C f ts:hold+tap",
  ]);
});

Deno.test("what NVDA would reject is a warning with its line, and the file is still read", () => {
  const cases: [string | Uint8Array, RegExp][] = [
    [utf16(CLEAN), /^g\.ini:1: the file is UTF-16/],
    [`${CLEAN}next = ts:hover`, /^g\.ini:4: the key "next" is also on line 2/],
    [`${CLEAN}[a.b.C]`, /^g\.ini:4: the section \[a\.b\.C\] is also on line 1/],
    [CLEAN.replace(",", ",,"), /^g\.ini:2: a comma is doubled/],
    [`${CLEAN}; comment`, /^g\.ini:4: a comment starts with "#"/],
    [`${CLEAN}x = "ts:hover`, /^g\.ini:4: a quote is never closed/],
    [new Uint8Array([...utf8(`${CLEAN}# `), 0xe9]), /^g\.ini:4: some bytes are not valid UTF-8/],
  ];
  for (const [content, message] of cases) {
    const { entries, warnings } = read(content);
    deepEqual([entries.slice(0, 3), warnings.length], [ENTRIES, 1]);
    match(warnings[0], message);
    match(warnings[0], /NVDA would reject the whole file/);
  }
});

Deno.test("a dotless section, a colonless gesture and a circular key are skipped", () => {
  const { entries, warnings } = read(
    "[plain]\na = ts:tap\n[m.C]\nb = tap, ts:hover\nc = x:%(c)s%(c)s",
  );
  deepEqual(entries, ["m.C b ts:hover"]);
  deepEqual(warnings.map((text) => text.split(" ")[0]), ["g.ini:1:", "g.ini:4:", "g.ini:5:"]);
});

Deno.test("a file of another kind is refused", () => {
  throws(() => read('{"format":"touchtrace"}'), /not a gestures\.ini/);
});

Deno.test("a damaged file is read or refused by name", () =>
  holds(
    fc.property(mutations(CLEAN, ["'", "=", ",", "#", "]", "%(next)s", '"""']), (text) => {
      try {
        ok(read(text).entries.every((entry) => entry.includes(":")));
      } catch (error) {
        ok(error instanceof TouchtraceError, error);
      }
    }),
    300,
  ));

Deno.test("too many bindings are refused, and a gesture that swells is skipped", () => {
  throws(
    () => read(`[m.C]\na = ${"ts:tap,".repeat(5001)}`),
    /g\.ini:2: more bindings than .* 5000/,
  );
  const { entries, warnings } = read(`[m.C]\na = kb:${"x".repeat(1e5)}\nb = %(a)s, ts:tap`);
  deepEqual([entries, warnings.length], [["m.C b ts:tap"], 2]);
});

import { deepEqual, equal, ok, throws } from "node:assert/strict";
import * as fc from "fast-check";
import { TouchtraceError } from "../../../recorder/base/error.ts";
import { parseScene, readScene } from "../../../recorder/scene/read_scene.ts";
import type { SceneNode } from "../../../recorder/scene/schema.ts";
import { TableGrid } from "../../../recorder/scene/table_grid.ts";
import { heard, tableOf } from "../../replay/screen_reader/scenes.ts";
import { holds, mutations } from "../../support/property.ts";
import { scratch, utf16 } from "../../support/scratch.ts";

const SAMPLE = "fixtures/scenes/order.scene.json";
const FRAME = { format: "touchtrace-scene", version: 1 };

function parsed(...children: unknown[]) {
  return parseScene({ ...FRAME, root: { role: "document", children } }, "a.json");
}

function nested(levels: number) {
  const open = '{"role":"group","children":['.repeat(levels - 1);
  const root = `${open}{"role":"button","name":"Deep"}${"]}".repeat(levels - 1)}`;
  return JSON.parse(`{"format":"touchtrace-scene","version":1,"root":${root}}`);
}

Deno.test("a scene reads alike in any encoding and with any line ends", () => {
  const text = Deno.readTextFileSync(SAMPLE);
  using folder = scratch({ bom: `\ufeff${text.replaceAll("\n", "\r\n")}`, wide: utf16(text) });
  for (const name of ["bom", "wide"]) deepEqual(readScene(folder.path(name)), readScene(SAMPLE));
});

Deno.test("a file of another kind is refused with the cause", () => {
  const trace = '{"format":"touchtrace","version":1}\n{"t":0,"type":"dropped"}\n';
  using folder = scratch({ empty: "\n", page: "<p>Hi", trace, list: "[]", comma: '{\n"a":1,\n}' });
  throws(() => readScene(folder.path("empty")), /empty: the file is empty/);
  throws(() => readScene(folder.path("page")), /a web page, not a scene; touchtrace snapshot/);
  throws(() => readScene(folder.path("trace")), /a trace, not a scene/);
  throws(() => readScene(folder.path("list")), /not a scene; the smallest is/);
  throws(() => readScene(folder.path("comma")), /comma:3: not valid JSON/);
});

Deno.test("a scene 1,000 levels deep is used, and a deeper one is refused by name", () => {
  deepEqual(heard(parseScene(nested(1000)), "kb:b ts:flickup kb:numpad5"), [
    "Deep, button",
    "group",
    "Deep",
  ]);
  for (const levels of [1001, 200_000]) {
    throws(() => parseScene(nested(levels)), {
      fault: "too-deep",
      message: /^.{0,200}too deep; the limit is 1000/,
    });
  }
});

Deno.test("a newer version, a duplicate id, overlapping cells and absurd spans are each named", () => {
  throws(() => parseScene({ ...FRAME, version: 2 }), {
    fault: "newer-version",
    message: /version 2 is newer/,
  });
  throws(() => parsed({ role: "link", id: "a" }, "text", { role: "button", id: "a" }), {
    fault: "duplicate-id",
    message:
      'a.json: root.children[2] (button "a"): duplicate id "a", which root.children[0] has too',
  });
  const tall = { role: "cell", name: "tall", cell: { rowSpan: 2 } };
  throws(
    () => parsed(tableOf(["a", tall], [{ role: "cell", name: "wide", cell: { columnSpan: 2 } }])),
    {
      fault: "overlapping-cells",
      message:
        /cell "tall" at row 1, column 2 and cell "wide" at row 2, column 1 both cover row 2, column 2/,
    },
  );
  for (const cell of [{ columnSpan: 1e9 }, { rowSpan: 1e9 }]) {
    throws(() => parsed(tableOf([{ role: "cell", cell }])), {
      fault: "span-too-large",
      message: /spans 1000000000/,
    });
  }
  const rows = Array(1100).fill([{ role: "cell", cell: { columnSpan: 1000 } }]);
  throws(() => parsed(tableOf(...rows)), { fault: "span-too-large" });
});

Deno.test("a wrong field is named with its node", () => {
  for (
    const [node, message] of [
      [{ rol: "button" }, /root.children\[0\]: field "role" is missing; .*"rol" is not a field/],
      [{ role: "link", name: "A", rect: [0, 0, "9", 9] }, /\(link "A"\): field "rect\[2\]" is "9"/],
      [{ role: "list", children: {} }, /field "children" is an object; expected a list/],
      [
        { role: "text", text: "ab", lines: [{ start: 3, rect: [0, 0, 1, 1] }] },
        /lines\[0\].start" is 3/,
      ],
      [null, /it is null; expected a node/],
    ] as const
  ) throws(() => parsed(node), { fault: "invalid", message });
});

Deno.test("a slip is a warning with the likely word, once; a program's own roles are not slips", () => {
  const node = { role: "Buton", nmae: "A", states: ["chekced"], cell: { colspan: 2 }, $note: "" };
  function warningsOf(fields: object) {
    const warnings: string[] = [];
    const value = { ...FRAME, ...fields, root: { role: "Document", children: [node, node] } };
    equal(
      parseScene(value, "a.json", { onWarning: (text) => warnings.push(text) }).root.role,
      "document",
    );
    return warnings.map((text) => text.split(": ").at(-1));
  }
  deepEqual(warningsOf({ veiwport: {} }), [
    'unknown field "veiwport"; did you mean viewport?',
    'unknown field "nmae"; did you mean name?',
    'unknown field "colspan"; did you mean columnSpan?',
    'unknown role "buton"; did you mean button?',
    'unknown state "chekced"; did you mean checked?',
  ]);
  equal(warningsOf({ source: "chromium" }).length, 2);
});

Deno.test("cells without a place take the next free one, as in HTML", () => {
  const tall = { role: "cell", name: "tall", cell: { rowSpan: 2, columnSpan: 2 } };
  const late = { role: "cell", name: "late", cell: { row: 7, column: 2 } };
  const grid = new TableGrid<SceneNode>(tableOf(["a", tall, "b"], ["c", "d"], [late, "e"], ["f"]));
  deepEqual(
    Array.from(
      grid.cells.values(),
      ({ node, row, column }) => `${node.name} ${row[0]},${column[0]}`,
    ),
    ["a 1,1", "tall 1,2", "b 1,4", "c 2,1", "d 2,4", "late 7,2", "e 7,3", "f 8,1"],
  );
});

Deno.test("a damaged scene is refused by name, or can be read aloud", () => {
  const text = JSON.stringify(readScene(SAMPLE));
  const tokens = ["null", "0", '"children":[],', '"cell":{"row":1},', '"role":"table",'];
  using folder = scratch();
  holds(
    fc.property(mutations(text, tokens), (damaged) => {
      let scene;
      try {
        scene = readScene(folder.write("a.json", damaged));
      } catch (error) {
        return ok(error instanceof TouchtraceError, String(error));
      }
      ok(heard(scene, "ts:tap@300,400 kb:control+alt+end kb:numpadPlus").length >= 2);
    }),
    200,
  );
});

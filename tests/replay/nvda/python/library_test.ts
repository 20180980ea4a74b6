import { deepEqual } from "node:assert/strict";
import { inPlugin, starting } from "../addon/read.ts";

const IMPORTS = `import collections, dataclasses, enum, functools, types, typing
from collections import namedtuple
`;

Deno.test("a named tuple is read by name, by place and unpacked, however it is declared", async () => {
  const declarations = [
    `Row = namedtuple("Row", "gesture, script", defaults=["a"])`,
    `Row = collections.namedtuple(typename="Row", field_names=["gesture", "script"], defaults=("a",))`,
    `class Row(typing.NamedTuple):\n\tgesture: str\n\tscript: str = "a"`,
    `class Row(namedtuple("Row", "gesture script", defaults=["a"])):\n\tdef show(self): pass`,
  ];
  const uses = `self.bindGesture(Row("kb:f1").gesture, Row("kb:f1").script)
self.bindGesture(*Row(script="a", gesture="kb:f2"))
self.bindGesture(Row("kb:f3")[0], Row("kb:f3")[-1])
for key, name in [Row("kb:f4")]: self.bindGesture(key, name)
self.bindGestures(dict([Row("kb:f5")]))
self.bindGesture(*Row("kb:x")._replace(gesture="kb:f6")[:2])
self.bindGesture(Row._make(["kb:f7", "a"])._asdict()["gesture"], "a")`;
  for (const declaration of declarations) {
    const { bound, warnings } = await inPlugin(starting(uses, IMPORTS + declaration));
    deepEqual([bound, warnings], [[1, 2, 3, 4, 5, 6, 7].map((n) => `kb:f${n} a`), []], declaration);
  }
});

Deno.test("other records, enumerations and partial calls are read too", async () => {
  const before = `${IMPORTS}@dataclasses.dataclass
class Base:
	gesture: str
@dataclasses.dataclass
class Entry(Base):
	script: str
class Keys(enum.Enum):
	NEXT = "kb:f9"`;
  const cases = [
    `self.bindGesture(*typing.NamedTuple("R", [("g", str), ("s", str)])("kb:f9", "a"))`,
    `self.bindGesture(types.SimpleNamespace(key="kb:f9").key, "a")`,
    `self.bindGesture(*dataclasses.astuple(dataclasses.replace(Entry("kb:x", "a"), gesture="kb:f9")))`,
    `self.bindGesture(dataclasses.asdict(Entry("kb:f9", "a"))["gesture"], "a")`,
    `for key in Keys: self.bindGesture(key.value, "a")`,
    `functools.partial(self.bindGesture, "kb:f9")("a")`,
    `add = functools.partial(self.bindGesture, scriptName="a")\nadd("kb:f9")`,
    `def bind(plugin, key, name): plugin.bindGesture(key, name)\nwx.CallAfter(functools.partial(bind, self, name="a"), "kb:f9")`,
    `list(map(self.bindGesture, ["kb:f9"], ["a"]))`,
  ];
  for (const lines of cases) {
    const { bound, warnings } = await inPlugin(starting(lines, before));
    deepEqual([bound, warnings], [["kb:f9 a"], []], lines);
  }
});

Deno.test("a row that may be either of two is unpacked place by place", async () => {
  const { conditional } = await inPlugin(
    starting(`self.bindGesture(*(("kb:f8", "a") if old else ("kb:f9", "a")))`),
  );
  deepEqual(Object.keys(conditional), ["kb:f8 a", "kb:f9 a"]);
});

import { deepEqual } from "node:assert/strict";
import { inPlugin, read, starting } from "./read.ts";

const withCheck = (check: string, lines: string) =>
  inPlugin(starting(
    `key = config.conf["demo"]["key"]\n${lines}`,
    `import config\nconfig.conf.spec["demo"] = {"key": """${check} """}`,
  ));

const BIND = `self.bindGesture("kb:%s" % key, "a")`;
const BY_DEFAULT = "only while the setting demo.key has its default";

Deno.test("a key from a setting is listed with the default that the confspec gives it", async () => {
  const cases = [
    ["string(default=f9)", BIND, "kb:f9 a"],
    [`string(max=9, default=",")`, BIND, "kb:, a"],
    ["string(default='F9')", `self.bindGestures({f"kb:{key.lower()}": "a"})`, "kb:f9 a"],
    ["integer(1, 12, default=8)", `self.bindGesture("kb:f%d" % (key + 1), "a")`, "kb:f9 a"],
    [`string_list(default=list("f9"))`, `for key in key: ${BIND}`, "kb:f9 a"],
  ];
  for (const [check, lines, found] of cases) {
    const { bound, conditional, warnings } = await withCheck(check, lines);
    deepEqual([bound, conditional, warnings], [[], { [found]: BY_DEFAULT }, []], check);
  }
});

Deno.test("each option of a setting is listed", async () => {
  const { conditional } = await withCheck(`option("f8", "f9", default="f8")`, BIND);
  const condition = "only depending on the setting demo.key";
  deepEqual(conditional, { "kb:f8 a": condition, "kb:f9 a": condition });
});

Deno.test("a setting with no default to list is warned of", async () => {
  const cases = [
    ["string", BIND],
    ["string(default='')", BIND],
    ["string(default=None)", BIND],
    ["string_list(default=list())", `for key in key: ${BIND}`],
    ["string(default=off)", `self.bindGesture(key.replace("off", ""), "a")`],
  ];
  for (const [check, lines] of cases) {
    const { listed, warnings } = await withCheck(check, lines);
    deepEqual([listed, warnings.length], [[], 1], check);
  }
});

Deno.test("a default settles no test", async () => {
  for (const test of ["key", "not key", `key == "on"`, `key != "on"`]) {
    const { bound, conditional } = await withCheck(
      "string(default=on)",
      `if ${test}: self.bindGesture("kb:f9", "a")`,
    );
    deepEqual([bound, conditional], [[], { "kb:f9 a": `only if ${test}` }]);
  }
});

Deno.test("a confspec may be in another module, and written as a file's text", async () => {
  const { conditional, warnings } = await read({
    "globalPlugins/demo/__init__.py": starting(
      `self.bindGesture(conf["demo"]["keys"].get("next"), "a")`,
      "from config import conf\nfrom . import spec",
    ),
    "globalPlugins/demo/spec.py": `import config
config.conf.spec["demo"] = ConfigObj(StringIO("""
[other]
next = string(default=kb:f1)
[keys]
next = string(default=kb:f9)
"""))`,
  });
  deepEqual([Object.keys(conditional), warnings], [["kb:f9 a"], []]);
});

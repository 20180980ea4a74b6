import { deepEqual, equal, match } from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { cli, ROOT } from "../support/cli.ts";
import { scratch, utf16 } from "../support/scratch.ts";
import { synthText } from "../support/synth.ts";

function suite(files: Record<string, string | Uint8Array>) {
  const folder = scratch(files);
  const run = (...args: string[]) => cli(["test", ...args], { cwd: folder.root });
  async function statuses(...args: string[]) {
    const { code, stdout } = await run("--json", ...args);
    return [code, ...JSON.parse(stdout).cases.map(({ path, status }) => `${path} ${status}`)];
  }
  return { ...folder, run, statuses };
}

const TAP = synthText("ts:tap");
const script = (name: string) => `{"type":"script","script":"${name}"}\n`;

Deno.test("a trace with no expectation is no pass, until --update writes one", async () => {
  using cases = suite({
    "a/tap.jsonl": TAP,
    "a/b/flick.jsonl.gz": gzipSync(synthText("ts:flickup")),
  });
  deepEqual(await cases.statuses("."), [1, "a/tap.jsonl missing", "a/b/flick.jsonl.gz missing"]);
  deepEqual(await cases.statuses("a/b", "--update"), [0, "a/b/flick.jsonl.gz updated"]);
  deepEqual(await cases.statuses("a", "--update"), [
    0,
    "a/tap.jsonl updated",
    "a/b/flick.jsonl.gz passed",
  ]);
  equal(
    cases.read("a/tap.expected.jsonl"),
    (await cli(["replay", "-", "--json"], { stdin: TAP })).stdout,
  );
  match((await cases.run("a")).stdout, /^2 passed, 0 failed$/m);
});

Deno.test("a changed result fails with a diff, in each reporter", async () => {
  using cases = suite({ "a&b.jsonl": TAP });
  await cases.run(".", "--update");
  cases.write("a&b.jsonl", synthText("ts:3finger_tap"));
  const { code, stdout } = await cases.run(".");
  equal(code, 1);
  match(stdout, /event 1: expected id "ts:tap", got "ts:3finger_tap"/);
  match(stdout, /^ +- \{"t":250,"type":"script","script":"touch_newExplore"/m);
  match(stdout, /^ +\+ \{"t":250,"type":"speech","text":"text mode"\}/m);
  equal((await cases.run(".", "--reporter", "junit", "-o", "out.xml")).code, 1);
  match(
    cases.read("out.xml"),
    /tests="1" failures="1" errors="0"[^]*name="a&amp;b\.jsonl"[^]*<failure /,
  );
});

Deno.test("an expectation may be cut down to what matters, and saved in any way", async () => {
  using cases = suite({
    "touchtrace.json": '\ufeff{ "only": "script" }',
    "a.jsonl": TAP,
    "a.expected.jsonl": utf16('\r\n{ "script": "touch_newExplore", "type": "script" }\r\n'),
    "b.jsonl": TAP,
    "b.expected.jsonl": script("touch_newExplore").repeat(2),
    "c.jsonl": TAP,
    "c.expected.jsonl": "",
  });
  deepEqual(await cases.statuses("."), [1, "a.jsonl passed", "b.jsonl failed", "c.jsonl failed"]);
});

Deno.test("a case's config goes over its folder's, and that over the folders above", async () => {
  const flick = synthText("ts:flickup");
  using cases = suite({
    "touchtrace.json": '{ "mode": "text", "only": ["script"] }',
    "in/touchtrace.json": '{ "set": { "holdMs": 300 } }',
    "in/a.jsonl": flick,
    "in/a.expected.jsonl": script("review_previousLine"),
    "in/b.jsonl": flick,
    "in/b.touchtrace.json": '{ "gestures": "..\\\\my.ini" }',
    "in/b.expected.jsonl": script("showGui"),
    "in/c.jsonl": flick,
    "in/c.touchtrace.json": '{ "root": true, "only": "script" }',
    "in/c.expected.jsonl": script("navigatorObject_parent"),
    "my.ini": "[globalCommands.GlobalCommands]\nshowGui = ts(text):flickup",
  });
  deepEqual(await cases.statuses("in"), [
    0,
    "in/a.jsonl passed",
    "in/b.jsonl passed",
    "in/c.jsonl passed",
  ]);
});

Deno.test("a wrong config, trace or expectation is named, and the other cases still run", async () => {
  const configs = [
    '{ "plugin": "a.ts" }',
    '{\n"mode": }',
    '{ "all": "yes" }',
    '{ "set": { "hold": -1 } }',
    "",
  ];
  using cases = suite({
    ...Object.fromEntries(
      configs.flatMap((text, n) => [[`${n}.touchtrace.json`, text], [`${n}.jsonl`, TAP]]),
    ),
    "5.jsonl": `${TAP}oops\n`,
    "6.jsonl": TAP,
    "6.expected.jsonl": "{}",
    "7.expected.jsonl": "",
  });
  const { code, stdout } = await cases.run(".", "--json");
  const messages = JSON.parse(stdout).cases.map(({ message }) => message);
  equal(code, 2);
  [
    /0\.touchtrace\.json: unknown field "plugin"; did you mean plugins\?/,
    /1\.touchtrace\.json.*not valid JSON/,
    /field "all" is "yes"; expected true or false/,
    /3\.touchtrace\.json: threshold holdMs is -1/,
    /the file is empty/,
    /5\.jsonl:4: not valid JSON/,
    /6\.expected\.jsonl:1: field "type" is missing/,
    /no readable trace belongs to this expectation/,
  ].forEach((message, index) => match(messages[index], message));
});

Deno.test("recordings are found by content, and other files are left alone", async () => {
  const getevent =
    "[ 1.0] 0003 0039 00000001\n[ 1.0] 0003 0035 00000009\n[ 1.0] 0003 0036 00000009\n[ 1.0] 0000 0000 00000000\n";
  using cases = suite({
    "phone.txt": getevent.replaceAll("1.0]", "1.000000]"),
    "notes.txt": "remember the milk",
    "plugin.ts": "",
    "node_modules/a.jsonl": TAP,
  });
  deepEqual(await cases.statuses("."), [1, "phone.txt missing"]);
  const { code, stderr } = await cases.run("plugin.ts");
  deepEqual([code, stderr], [2, "error: no traces found in plugin.ts\n"]);
});

Deno.test("traces with one stem share an expectation only while they agree", async () => {
  using cases = suite({ "a.jsonl": TAP, "a.ndjson": TAP, "a.trace": synthText("ts:flickup") });
  await cases.run(".", "--update");
  const { cases: results } = JSON.parse((await cases.run(".", "--json")).stdout);
  deepEqual(results.map(({ status, expected }) => `${status} ${expected}`), [
    "passed a.expected.jsonl",
    "passed a.expected.jsonl",
    "passed a.trace.expected.jsonl",
  ]);
});

Deno.test("a script that throws fails its case, and --update does not keep that", async () => {
  using cases = suite({
    "a.jsonl": TAP,
    "touchtrace.json": '{ "plugins": "bad.ts" }',
    "bad.ts": `import { GlobalPlugin } from "touchtrace";
      export class Bad extends GlobalPlugin { static gestures = { "ts:tap": "absent" }; }`,
  });
  deepEqual(await cases.statuses(".", "--update"), [1, "a.jsonl failed"]);
});

Deno.test("shards cover every case once", async () => {
  using cases = suite({ "a.jsonl": TAP, "b.jsonl": TAP, "c.jsonl": TAP });
  deepEqual(await cases.statuses(".", "--shard", "1/2"), [1, "a.jsonl missing", "c.jsonl missing"]);
  deepEqual(await cases.statuses(".", "--shard", "2/2"), [1, "b.jsonl missing"]);
  deepEqual(await cases.statuses(".", "--shard", "4/4"), [0]);
  equal((await cases.run(".", "--shard", "3/2")).code, 2);
});

Deno.test("the project's fixtures pass", async () => {
  const { code, stdout } = await cli(["test", "fixtures"], { cwd: ROOT });
  equal(code, 0, stdout);
});

Deno.test("only cannot hide a mistyped line, nor compare nothing", async () => {
  using cases = suite({
    "a/tap.jsonl": TAP,
    "a/tap.expected.jsonl": '{"type":"speach","text":"OK"}',
    "a/touchtrace.json": '{"only":"speech"}',
    "b/tap.jsonl": TAP,
    "b/tap.expected.jsonl": "",
    "b/touchtrace.json": '{"only":[]}',
  });
  deepEqual(await cases.statuses("."), [2, "a/tap.jsonl failed", "b/tap.jsonl error"]);
});

Deno.test("a case that is named in two ways runs once", async () => {
  using cases = suite({ "tap.jsonl": TAP });
  deepEqual(await cases.statuses(".", Deno.realPathSync(cases.root)), [1, "tap.jsonl missing"]);
});

Deno.test("an expectation is read no further than it takes to fail, and its diff stays short", async () => {
  using cases = suite({
    "tap.jsonl": TAP,
    "tap.expected.jsonl": `${script("x".repeat(1e5))}${script("a").repeat(20_000)}never read`,
  });
  const { code, stdout } = await cases.run(".");
  deepEqual([code, stdout.length < 20_000], [1, true]);
});

Deno.test("a case that fails names the configs that applied to it", async () => {
  using cases = suite({
    "touchtrace.json": '{ "only": "script" }',
    "in/tap.touchtrace.json": '{ "mode": "text" }',
    "in/tap.jsonl": TAP,
    "in/tap.expected.jsonl": script("other"),
  });
  match((await cases.run("in")).stdout, /config: touchtrace\.json, in\/tap\.touchtrace\.json$/m);
});

Deno.test("an empty expectation and a report under another format's name are warned of", async () => {
  using cases = suite({ "touchtrace.json": '{ "only": "speech" }', "tap.jsonl": TAP });
  const { code, stderr } = await cases.run(".", "--update", "-o", "junit.xml");
  equal(code, 0);
  match(stderr, /junit\.xml gets plain text.*--reporter/);
  match(stderr, /tap\.expected\.jsonl is empty.*no "scene" or "page"/);
});

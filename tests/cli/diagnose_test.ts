import assert from "node:assert/strict";
import { diagnosisText } from "../../cli/diagnosis_text.ts";
import { createHeader } from "../../recorder/trace/header.ts";
import { formatTrace } from "../../recorder/trace/writer.ts";
import { diagnose } from "../../replay/diagnose/diagnose.ts";
import { diagnosisSchema } from "../../replay/diagnose/diagnosis.ts";
import { Hand } from "../replay/diagnose/hand.ts";
import { cli, ROOT } from "../support/cli.ts";

const fixture = (name: string) => `fixtures/faults/${name}.jsonl`;

Deno.test("a proven fault comes first, with evidence and advice, and exits with 1", async () => {
  const { code, stdout, stderr } = await cli(["diagnose", fixture("ghosts_on_mains")], {
    permissions: ["--allow-read"],
  });
  assert.deepEqual([code, stderr], [1, ""]);
  assert.match(stdout, /^Fault found: ghost\.\n.*4 contacts\n\nfail +ghost +4 contacts landed/);
  assert.match(stdout, / s {2}contact 1 at \(\d+, \d+\).*Try: Clean.*\npass .*\nuntested /s);
});

Deno.test("a warning exits with 1 only under --fail-on warn", async () => {
  const codes = [[], ["--fail-on", "warn"]].map(async (flags) =>
    (await cli(["diagnose", fixture("slow_reports"), ...flags])).code
  );
  assert.deepEqual(await Promise.all(codes), [0, 1]);
});

Deno.test("--json follows the schema, and --screen, --size and --set reach the checks", async () => {
  const { events } = new Hand(1, { noisePx: 4 }).tap([900, 500], 900).wait(900)
    .drag([100, 100], [130, 100], 100);
  const flags = ["--screen", "1920x1080", "--size", "344x194mm", "--set", "tapDriftPx=45"];
  const { stdout } = await cli(["diagnose", "-", "--json", ...flags], {
    stdin: formatTrace(createHeader(), events),
  });
  const { checks } = diagnosisSchema.parse(JSON.parse(stdout));
  const [jitter, nearMiss] = checks.filter(({ code }) => code === "jitter" || code === "near-miss");
  assert.deepEqual([jitter.status, jitter.unit, nearMiss.status], ["warn", "mm", "pass"]);
});

Deno.test("a bad size is refused by name", async () => {
  const { code, stderr } = await cli(["diagnose", fixture("slow_reports"), "--size", "15in"]);
  assert.equal(code, 2);
  assert.match(stderr, /--size is "15in"; expected .* 344x194mm/);
});

Deno.test("text fits the terminal, and a file's name cannot control it", async () => {
  const diagnosis = await diagnose(ROOT + fixture("swapped_axes"));
  for (const columns of [56, 80, 200]) {
    const text = diagnosisText(diagnosis, {
      name: "a\x1b[2J",
      paint: (_, plain) => plain,
      columns,
    });
    assert.ok(text.split("\n").every((line) => line.length <= Math.min(columns, 100)), text);
    assert.ok(!text.includes("\x1b"));
    assert.ok(text.includes('LIBINPUT_CALIBRATION_MATRIX="0 1 0 -1 0 1"'));
  }
});

Deno.test("a trace with no events gets no clean bill", async () => {
  const { stdout } = await cli(["diagnose", "-"], { stdin: '{"format":"touchtrace","version":1}' });
  assert.match(stdout, /^Nothing could be tested\./);
});

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { diagnose } from "../../replay/diagnose/diagnose.ts";
import { alarms } from "../replay/diagnose/hand.ts";
import { NO_SHARED, sharedPath } from "../support/shared.ts";

const real = { ignore: NO_SHARED };

/** Every alarm that each case should raise, and words that must name its fault. */
const FAULTS: Record<string, [string[], RegExp]> = {
  "clipped": [["axis"], /x axis is clipped at 1023.*wrong range/],
  "frozen-axis": [["axis"], /x axis is frozen at 960/],
  "stairs": [["axis"], /x axis moves only in coarse steps of 28 px \(5 mm\). The y axis moves/],
  "wrapped": [["jump", "axis"], /^(?!.*(battery|charger)).*x axis wraps at 1024/],
  "duplicated": [["duplicate"], /Every contact had a twin 66 px away in x and 22 in y/],
  "pressure-zero": [["pressure"], /0 in all 667 reports/],
  "stuck-reporting": [["lost-lift", "ghost"], /stayed at \(558, 578\) for 30 s/],
  "ghost-edge": [["ghost"], /^20 contacts .* along the edge at x = 0/],
  "ghost-column": [["ghost"], /^25 contacts .* on one line, x = 558/],
  "ghost-spot-loose": [["ghost"], /^2[45] contacts .* clustered about \(55\d, 57\d\)/],
  "ghost-one-frame": [["ghost"], /^30 contacts .* a single frame each/],
  "freeze": [["report-rate"], /unreported once, for up to 400 ms/],
  "jumps": [["jump"], /by up to 49 mm/],
  "healthy": [[], /^$/],
};

for (const [name, [codes, says]] of Object.entries(FAULTS)) {
  Deno.test(`the ${name} case is named, and nothing else is`, real, async () => {
    const diagnosis = await diagnose(sharedPath(`cases/faults/${name}.jsonl`));
    const panel = {
      ...diagnosis,
      checks: diagnosis.checks.filter((it) => it.code !== "near-miss"),
    };
    assert.deepEqual(alarms(panel), codes.map((code) => `warn ${code}`));
    const words = panel.checks.flatMap(({ message, advice }) => advice ? [message, advice] : []);
    assert.match(words.join(" "), says);
  });
}

Deno.test("the healthy case passes every check that needs no prompt", real, async () => {
  const { checks } = await diagnose(sharedPath("cases/faults/healthy.jsonl"));
  assert.deepEqual(
    checks.filter(({ status }) => status !== "pass").map(({ code }) => code),
    ["linearity", "accuracy", "mapping", "dead-zone", "contact-count", "gesture-stream"],
  );
});

Deno.test("each paste's checks come out as expected, and none fails", real, async () => {
  const cases = JSON.parse(readFileSync(sharedPath("cases/pastes/expected.json"), "utf8"));
  for (const name of Object.keys(cases)) {
    const { checks } = await diagnose(sharedPath(`cases/pastes/${name}`));
    for (const { code, status } of checks) {
      const allowed = cases[name].checks?.[code] ??
        (code === "near-miss" || (code === "protocol" && name.startsWith("press-release"))
          ? [status]
          : ["pass", "untested"]);
      assert.ok(allowed.includes(status), `${name}: ${status} ${code}`);
    }
  }
});

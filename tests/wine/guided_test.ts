import { deepEqual, equal, ok } from "node:assert/strict";
import * as win from "../../ffi/win32/bindings/constants.ts";
import { guidedSteps } from "../../recorder/capture/guided/steps.ts";
import type { PromptEvent } from "../../recorder/trace/events.ts";
import { cli } from "../support/cli.ts";
import { act, type Contact, parseTrace, untimed, withDigitizer } from "./digitizer.ts";
import { SCREEN, wineTest } from "./rig.ts";

/** What an obliging person does. */
function obey({ task, x = 0, y = 0, toX = x, toY = y, count = 1 }: PromptEvent) {
  if (task === "idle" || task === "done") return [];
  const steps = { tap: 3, hold: 210, stroke: 60, fingers: 10 }[task];
  return Array.from({ length: steps + 1 }, (_, step) => {
    const phase = step === 0 ? "d" : step === steps ? "u" : "m";
    const at = (from: number, to: number) => Math.round(from + (to - from) * step / steps);
    const contacts = Array.from(
      { length: count },
      (_, id): Contact =>
        task === "fingers" ? [phase, id, 200 + id * 90, 600] : [phase, id, at(x, toX), at(y, toY)],
    );
    return [act.frame(...contacts), act.wait(10)];
  });
}

wineTest(
  "the guided test covers the screen, prompts for each step and ends itself",
  async (wine) => {
    const recorder = withDigitizer(wine, ["record", "--guided"]);
    const { program } = recorder;
    const steps = guidedSteps({ x: 0, y: 0, ...SCREEN }, 10);
    for (const index of steps.keys()) {
      const isPrompt = (line: string) => /"type":"prompt".*\}$/.test(line);
      const line = await program.until(
        `step ${index}`,
        () => program.stdout.split("\n").filter(isPrompt)[index],
      );
      recorder.queue(obey(JSON.parse(line)), act.wait(0));
    }
    const { code, stdout } = await recorder.finished();
    const { header, ofType } = parseTrace(stdout);
    equal(code, 0);
    deepEqual([header.streams, header.client], [["touch", "prompt", "client"], {
      x: 0,
      y: 0,
      ...SCREEN,
    }]);
    const prompts = ofType("prompt");
    deepEqual(untimed(prompts), [...steps, { task: "done" }]);
    for (
      const [index, { t, task, count = task === "idle" ? 0 : 1 }] of prompts.slice(0, -1).entries()
    ) {
      const during = ofType("touch").filter((sample) =>
        sample.t >= t && sample.t < prompts[index + 1].t
      );
      equal(
        during.filter(({ phase }) => phase !== "move").length,
        count * 2,
        `step ${index}, ${task}`,
      );
    }
    const { checks } = JSON.parse(
      (await cli(["diagnose", "-", "--json"], { stdin: stdout })).stdout,
    );
    const passed = checks.flatMap((check: { code: string; status: string }) =>
      check.status === "pass" ? check.code : []
    );
    for (
      const code of [
        "protocol",
        "ghost",
        "accuracy",
        "mapping",
        "linearity",
        "dead-zone",
        "contact-count",
      ]
    ) ok(passed.includes(code), code);
  },
);

wineTest("Escape ends the guided test with its last prompt", async (wine) => {
  const recorder = withDigitizer(wine, ["record", "--guided"]);
  await recorder.program.until(
    "the first prompt",
    () => recorder.program.stdout.includes('"idle"'),
  );
  recorder.queue(act.key(win.VK_ESCAPE, 1));
  const { code, stdout } = await recorder.finished();
  const tasks = parseTrace(stdout).ofType("prompt").map(({ task }) => task);
  deepEqual([code, tasks[0], tasks.at(-1)], [0, "idle", "done"]);
  ok(tasks.length <= 3);
});

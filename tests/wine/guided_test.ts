import { deepEqual, equal, match, ok } from "node:assert/strict";
import * as win from "../../ffi/win32/bindings/constants.ts";
import { guidedSteps } from "../../recorder/capture/guided/steps.ts";
import type { PromptEvent } from "../../recorder/trace/events.ts";
import { cli } from "../support/cli.ts";
import {
  act,
  type Contact,
  type DigitizerSettings,
  parseTrace,
  untimed,
  withDigitizer,
} from "./digitizer.ts";
import { SCREEN, type Wine, wineTest } from "./rig.ts";

/** What an obliging person does. */
function obey({ task, x = 0, y = 0, toX = x, toY = y, count = 1 }: PromptEvent) {
  if (task === "idle" || task === "done") return [];
  const steps = { tap: 3, hold: 210, stroke: 60, fingers: 10 }[task];
  return Array.from({ length: steps + 1 }, (_, step) => {
    // Of a hand, two fingers land first.
    const phaseOf = (id: number) => step === (id < 2 ? 0 : 1) ? "d" : step === steps ? "u" : "m";
    const at = (from: number, to: number) => Math.round(from + (to - from) * step / steps);
    const contacts = Array.from(
      { length: step === 0 ? Math.min(count, 2) : count },
      (_, id): Contact =>
        task === "fingers"
          ? [phaseOf(id), id, 200 + id * 90, 600]
          : [phaseOf(id), id, at(x, toX), at(y, toY)],
    );
    return [act.frame(...contacts), act.wait(10)];
  });
}

const STEPS = guidedSteps({ x: 0, y: 0, ...SCREEN }, 10);

/** Takes the whole test on a healthy panel. */
async function takeTest(wine: Wine, settings: DigitizerSettings) {
  const recorder = withDigitizer(wine, ["record", "--guided"], settings);
  const { program } = recorder;
  for (const index of STEPS.keys()) {
    const isPrompt = (line: string) => /"type":"prompt".*\}$/.test(line);
    const line = await program.until(
      `step ${index}`,
      () => program.stdout.split("\n").filter(isPrompt)[index],
    );
    recorder.queue(obey(JSON.parse(line)), act.wait(0));
  }
  const { code, stdout, stderr } = await recorder.finished();
  equal(code, 0);
  const diagnosis = await cli(["diagnose", "-", "--json"], { stdin: stdout });
  const statuses = Object.fromEntries(
    JSON.parse(diagnosis.stdout).checks.map((
      { code, status }: Record<string, string>,
    ) => [code, status]),
  );
  return { ...parseTrace(stdout), log: recorder.log, stderr, statuses, verdict: diagnosis.code };
}

wineTest("the guided test leads a person through a healthy panel", async (wine, t) => {
  const [ten, eleven] = await Promise.all([takeTest(wine, {}), takeTest(wine, { build: 22631 })]);

  await t.step("it covers the screen, prompts for each step and ends itself", () => {
    const { header, ofType, statuses } = ten;
    deepEqual(header.streams, ["touch", "prompt", "client"]);
    deepEqual(header.client, { x: 0, y: 0, ...SCREEN });
    const prompts = ofType("prompt");
    deepEqual(untimed(prompts), [...STEPS, { task: "done" }]);
    prompts.slice(0, -1).forEach(({ t, task, count = task === "idle" ? 0 : 1 }, index) => {
      const ends = ofType("touch").filter((sample) =>
        sample.t >= t && sample.t < prompts[index + 1].t && sample.phase !== "move"
      );
      equal(ends.length, count * 2, `step ${index}, ${task}`);
    });
    const judged = "protocol ghost accuracy mapping linearity dead-zone contact-count";
    for (const code of judged.split(" ")) equal(statuses[code], "pass", code);
  });

  await t.step("it switches off edge swipes and touch feedback for its window", () => {
    deepEqual(ten.log("edge swipes"), ["off", "on", "released"]);
    deepEqual(ten.log("feedback"), [1, 7, 8, 9, 10, 11].map((kind) => `${kind} off`));
  });

  await t.step("the fingers that Windows 11 takes are not blamed on the panel", () => {
    const { header, stderr, statuses, verdict } = eleven;
    deepEqual([header.origin.systemGestures, statuses["contact-count"], verdict], [
      true,
      "untested",
      0,
    ]);
    match(stderr, /ms-settings:devices-touch[^]*Follow the prompts[^]*as a third finger landed/);
    match(stderr, /\nNo fault proven[^]*the system's doing[^]*untested +contact-count/);
  });
});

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

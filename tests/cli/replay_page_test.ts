import { deepEqual, equal, match } from "node:assert/strict";
import { NO_BROWSER } from "../support/browser.ts";
import { cli } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";
import { synthText } from "../support/synth.ts";

const PRESS = synthText("ts:flickright ts:double_tap");
const page = (code: string) =>
  `<button onclick="${code}">Go</button><dialog id=ask aria-label=Sure><button>Yes</button></dialog>`;

Deno.test("test runs each case's page, and fails the one whose dialog is broken", {
  ignore: NO_BROWSER,
}, async () => {
  const spoken = ["Go, button", "Sure, dialog, modal", "Yes, button"]
    .map((text) => `${JSON.stringify({ type: "speech", text })}\n`).join("");
  using folder = scratch({
    "touchtrace.json": '{ "scene": "unused.json", "only": "speech", "viewport": "400x300" }',
    ...Object.fromEntries(
      Object.entries({ bad: "ask.open = true", good: "ask.showModal()" }).flatMap((
        [name, code],
      ) => [
        [`in/${name}.html`, page(code)],
        [`in/${name}.touchtrace.json`, `{ "page": "${name}.html" }`],
        [`in/${name}.jsonl`, PRESS],
        [`in/${name}.expected.jsonl`, spoken],
      ]),
    ),
  });
  const { code, stdout } = await cli(["test", "in", "--json"], { cwd: folder.root });
  deepEqual([code, ...JSON.parse(stdout).cases.map(({ status }) => status)], [
    1,
    "failed",
    "passed",
  ]);
});

Deno.test(
  "replay --page prints what led up to a failure, and names it",
  { ignore: NO_BROWSER },
  async () => {
    using folder = scratch({ "a.html": page("location = 'absent.html'") });
    const { code, stdout, stderr } = await cli(["replay", "-", "--page", folder.path("a.html")], {
      stdin: PRESS,
    });
    match(stdout, /"Go, button"[^]*activate button "Go"/);
    deepEqual([code, stderr], [2, "error: the page left for an address that did not load\n"]);
  },
);

Deno.test("a page's flags are refused without a page, and a page with a scene", async () => {
  for (
    const [flags, message] of [
      [["--wait-for", "h1"], "--wait-for needs --page"],
      [["--page", "a.html", "--scene", "a.json"], "give either --page or --scene, not both"],
    ]
  ) equal((await cli(["replay", "-", ...flags], { stdin: PRESS })).stderr, `error: ${message}\n`);
});

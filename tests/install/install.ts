// Installs the committed project in each documented way, outside the checkout, and uses it as a new
// user would. It needs git, npm, the npm registry and Chromium, so it is a task of its own.

import { deepEqual, equal, match, ok } from "node:assert/strict";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { findBrowser } from "../../recorder/browser/find_browser.ts";
import { cli, jsonLines, ROOT } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";
import { type Example, examplesOf } from "./doc_examples.ts";

const RUNNERS = ["vitest@4", "@playwright/test@1.66.1", "@types/node@20"];

const PLAIN_PLUGIN = `import { GlobalPlugin } from "touchtrace";
export class Greeter extends GlobalPlugin {
  static gestures = { "ts:4finger_tap": "greet" };
  greet({ speak }) { speak("hello"); }
}
`;

const PLUGIN = `import { GlobalPlugin, script, type ScriptCall } from "touchtrace";
export default class extends GlobalPlugin {
  @script({ gesture: "ts:4finger_tap" })
  greet({ speak }: ScriptCall): void {
    speak("hello");
  }
}
`;

const LIBRARY_TEST = `import { replay, synth } from "touchtrace";
import Plugin from "./plugin.ts";
Deno.test("the library is typed, and runs", async () => {
  const events = await replay(synth("ts:4finger_tap"), { plugins: [Plugin] });
  const said: string[] = events.filter((event) => event.type === "speech").map(({ text }) => text);
  // @ts-expect-error: were the types lost, this would be accepted
  events[0].nonsense;
  if (said.join() !== "hello") throw new Error(said.join());
});
`;

/** What npm and the test runners say goes to either stream, so both are given. */
async function attempt(cwd: string, command: string, ...args: string[]) {
  const env = {
    PATH: `${dirname(Deno.execPath())}:${Deno.env.get("PATH")}`,
    NO_COLOR: "1",
    TOUCHTRACE_BROWSER: findBrowser(),
  };
  const { code, stdout, stderr } = await new Deno.Command(command, { args, cwd, env }).output();
  const [out, error] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  return { code, out, all: out + error };
}

async function run(cwd: string, command: string, ...args: string[]) {
  const { code, out, all } = await attempt(cwd, command, ...args);
  equal(code, 0, `${command} ${args.join(" ")}\n${all}`);
  return out;
}

/** Does as a page says, but for installing: that is done beforehand, at fixed versions. */
async function follow(project: string, examples: Example[]) {
  ok(examples.some((example) => "command" in example));
  for (const example of examples) {
    if ("file" in example) {
      Deno.mkdirSync(dirname(`${project}/${example.file}`), { recursive: true });
      Deno.writeTextFileSync(`${project}/${example.file}`, example.text);
    } else if (!/^(npm install|npm init|mkdir|cd) /.test(example.command)) {
      await run(project, "sh", "-c", example.command);
    }
  }
}

async function cloned() {
  const folder = scratch({ "user/plugin.ts": PLUGIN });
  await run(folder.root, "git", "clone", "--quiet", ROOT, "clone");
  return folder;
}

async function useAsNewUser(cwd: string, touchtrace: string) {
  match(await run(cwd, touchtrace, "--version"), /^\d+\.\d+\.\d+\n$/);
  await run(cwd, touchtrace, "synth", "ts:4finger_tap", "-o", "tap.jsonl");
  const events = jsonLines(
    await run(cwd, touchtrace, "replay", "tap.jsonl", "--json", "--plugin", "plugin.ts"),
  );
  deepEqual(events.map((event) => event.id ?? event.script ?? event.text), [
    "ts:4finger_tap",
    "greet",
    "hello",
  ]);
  match(
    await run(cwd, touchtrace, "bindings", "--addon", `${ROOT}fixtures/addon/reader`),
    /nextChapter/,
  );
  await run(cwd, touchtrace, "report", "tap.jsonl", "-o", "report.html");
  const report = Deno.readTextFileSync(`${cwd}/report.html`);
  ok(report.includes("ts:4finger_tap"));
  ok(report === (await cli(["report", "tap.jsonl", "-o", "-"], { cwd })).stdout, "the same page");
  equal((await new Deno.Command(touchtrace, { args: ["replay", "absent"], cwd }).output()).code, 2);
}

Deno.test("deno install -g, from a clone", async () => {
  using folder = await cloned();
  const flags = [
    "-g",
    "-A",
    "--config",
    "deno.json",
    "-n",
    "touchtrace",
    "--root",
    folder.path("home"),
  ];
  await run(folder.path("clone"), Deno.execPath(), "install", ...flags, "cli/main.ts");
  await useAsNewUser(folder.path("user"), folder.path("home/bin/touchtrace"));
});

Deno.test("npm install -g, of the npm pack tarball", async () => {
  using folder = await cloned();
  const tarball = (await run(folder.path("clone"), "npm", "pack", "--silent")).trim();
  await run(
    folder.root,
    "npm",
    "install",
    "-g",
    "--prefix",
    folder.path("home"),
    `./clone/${tarball}`,
  );
  Deno.removeSync(folder.path("clone"), { recursive: true });
  await useAsNewUser(folder.path("user"), folder.path("home/bin/touchtrace"));
});

Deno.test("npm install of the git repository, into a project", async ({ step }) => {
  using folder = await cloned();
  const project = dirname(folder.write("user/package.json", '{ "private": true }'));
  const installed = await attempt(
    project,
    "npm",
    "install",
    `git+${pathToFileURL(folder.path("clone"))}`,
  );
  deepEqual([installed.code, /EBADENGINE/.test(installed.all)], [0, false], installed.all);
  const deno = `${project}/node_modules/.bin/deno`;

  await step(
    "the command works",
    () => useAsNewUser(project, `${project}/node_modules/.bin/touchtrace`),
  );

  await step("the library has its types on Deno", async () => {
    folder.write("user/library_test.ts", LIBRARY_TEST);
    await run(project, deno, "test", "library_test.ts");
    Deno.removeSync(`${project}/library_test.ts`);
  });

  await step("it gives the same results on Node as the source does on Deno", async () => {
    folder.write("user/plugin.mjs", PLAIN_PLUGIN);
    folder.write("user/same.mjs", Deno.readTextFileSync(`${ROOT}tests/install/same_results.mjs`));
    const script = ["same.mjs", `${ROOT}fixtures`];
    const onNode = (await run(project, "node", ...script)).split("\n");
    const source = ["run", "-A", `--config=${ROOT}deno.json`];
    const onDeno = (await run(project, Deno.execPath(), ...source, ...script)).split("\n");
    ok(onNode.length > 100);
    onDeno.forEach((line, at) => equal(onNode[at], line));
  });

  await step("a TypeScript plugin that Node cannot load says what it needs", async () => {
    const script = 'const { replay, synth } = await import("touchtrace");' +
      'await replay(synth("ts:tap"), { plugins: ["plugin.ts"] });';
    const { all } = await attempt(project, "node", "--input-type=module", "-e", script);
    match(all, /plugin\.ts: the plugin cannot be loaded: .* pass its class/);
  });

  await run(project, "npm", "install", "--save-dev", ...RUNNERS);

  await step(
    "library.md's examples pass under Node's runner, vitest and Deno",
    () => follow(project, examplesOf("library.md", "In a test")),
  );

  await step("web-pages.md's pass under @playwright/test, until the dialog is broken", async () => {
    for (
      const heading of [
        "From nothing to a passing test",
        "A page that the test has opened",
        "From the command line",
      ]
    ) {
      await follow(project, examplesOf("web-pages.md", heading));
    }
    folder.write(
      "user/booking.html",
      folder.read("user/booking.html").replace("ask.showModal()", "ask.open = true"),
    );
    const broken = await attempt(project, "npx", "playwright", "test", "dialog.spec.ts");
    equal(broken.code, 1);
    match(broken.all, /- +"Really cancel, dialog, modal"/);
  });

  await step(
    "injecting.md's pass too",
    () => follow(project, examplesOf("injecting.md", "From Playwright")),
  );
});

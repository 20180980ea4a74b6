import assert from "node:assert/strict";
import { readScene } from "../../recorder/scene/read_scene.ts";
import { nodesIn, outline } from "../recorder/scene/page/outline.ts";
import { NO_BROWSER } from "../support/browser.ts";
import { cli, jsonLines, ROOT } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

const CHECKOUT = `${ROOT}fixtures/checkout`;

const TAP_AND_FLICK = ["ts:tap@400,440", "ts:flickright", "ts:flickright", "ts:flickright"];

Deno.test("a page goes through snapshot, synth and test", { ignore: NO_BROWSER }, async (t) => {
  using folder = scratch();
  for (const { name } of Deno.readDirSync(CHECKOUT)) {
    if (!name.endsWith(".scene.json")) Deno.copyFileSync(`${CHECKOUT}/${name}`, folder.path(name));
  }
  async function run(...args: string[]) {
    const { code, stdout, stderr } = await cli(args, { cwd: folder.root });
    assert.deepEqual([code, stderr], [0, ""], stdout);
    return stdout;
  }
  const snapshot = ["snapshot", "checkout.html", "--viewport", "600x800"];
  await run(...snapshot, "-o", "checkout.scene.json");

  await t.step("flick right three times and hear Pay, button", async () => {
    await run("synth", ...TAP_AND_FLICK, "-o", "flicks.jsonl");
    await run("test", "flicks.jsonl", "--update");
    assert.deepEqual(jsonLines(folder.read("flicks.expected.jsonl")).map(({ text }) => text), [
      "Card PIN, edit, protected",
      "Gift wrap, check box, not checked",
      "Email a receipt, check box, checked",
      "Pay, button",
    ]);
  });

  await t.step("the committed traces give their expected speech in the fresh scene", async () => {
    assert.match(await run("test", "."), /\b4 passed, 0 failed/);
  });

  await t.step("the committed scene is the page's, apart from where its text is", () => {
    const [fresh, committed] = [folder.root, CHECKOUT]
      .map((place) => readScene(`${place}/checkout.scene.json`).root);
    assert.deepEqual(outline(fresh), outline(committed));
    const boxes = (root: typeof fresh) =>
      nodesIn(root).filter(({ id, cell }) => id ?? cell)
        .map(({ rect }) => rect);
    assert.deepEqual(boxes(fresh), boxes(committed));
  });

  await t.step("a second snapshot is the same to the byte, and has no PIN or path", async () => {
    const again = await run(...snapshot);
    assert.equal(again, folder.read("checkout.scene.json"));
    assert.doesNotMatch(again, /4921|•|touchtrace-\w+[\\/]/);
  });

  await t.step("the test fails once the button has lost its name", async () => {
    folder.write("checkout.html", folder.read("checkout.html").replace(">Pay<", "><"));
    await run(...snapshot, "-o", "checkout.scene.json");
    const { code, stdout } = await cli(["test", "flicks.jsonl"], { cwd: folder.root });
    assert.match(stdout, /Pay, button/);
    assert.equal(code, 1);
  });
});

Deno.test("a snapshot that cannot be taken says why, and leaves the old scene", async () => {
  using folder = scratch({ "a.html": "<p>Hi", "a.json": "old" });
  const refusals: [string[], RegExp][] = [
    [[], /give either a PAGE or --window TITLE/],
    [["a.html", "--window", "x"], /give either/],
    [["--window", "x", "--viewport", "1x1"], /--viewport is for a PAGE/],
    [["b.html"], /b\.html: cannot read: no such file/],
    [["a.html", "--viewport", "wide"], /--viewport is "wide"/],
    [["a.html", "--browser", "./none"], /--browser is ".\/none"/],
  ];
  await Promise.all(refusals.map(async ([args, message]) => {
    const { code, stderr } = await cli(["snapshot", ...args, "-o", "a.json"], { cwd: folder.root });
    assert.match(stderr, message);
    assert.equal(code, 2);
  }));
  assert.equal(folder.read("a.json"), "old");
});

Deno.test("off Windows, --window says what to do instead, and needs no FFI to say it", {
  ignore: Deno.build.os === "windows",
}, async () => {
  const { code, stderr } = await cli(["snapshot", "--window", "Notepad"], {
    permissions: ["--allow-read"],
  });
  assert.match(stderr, /--window needs Windows.*snapshot PAGE/);
  assert.equal(code, 2);
});

import assert from "node:assert/strict";
import { readScene } from "../../recorder/scene/read_scene.ts";
import type { Scene } from "../../recorder/scene/schema.ts";
import { nodesIn, outline } from "../recorder/scene/page/outline.ts";
import { ROOT } from "../support/cli.ts";
import { buildProgram, windowsPath, wineTest } from "./rig.ts";

const SOURCE = `${ROOT}tests/wine/msaa_window.c`;
const LIBRARIES = ["-loleacc", "-lole32", "-loleaut32", "-luuid"];

const named = ({ root }: Scene, name: string) => nodesIn(root).find((node) => node.name === name)!;

wineTest("a snapshot of a window", async (wine, t) => {
  await t.step("reads another program's objects, simple elements and controls", async () => {
    const program = wine.spawn(await buildProgram(SOURCE, LIBRARIES));
    const window = Number(await program.until("the window", () => /^\d+\s/.exec(program.stdout)));
    const { code, stderr } = await wine.cli(["snapshot", "--window", "order", "-o", "a.json"]);
    assert.match(stderr, /warning: an object that is inside itself is left out/);
    assert.equal(code, 0);
    assert.doesNotMatch(wine.files.read("a.json"), /hunter2|unseen|private/);

    const scene = readScene(wine.files.path("a.json"), { onWarning: assert.fail });
    assert.deepEqual([scene.source, scene.app], ["msaa", "msaa_window.exe"]);
    assert.deepEqual(scene.viewport, { width: 400, height: 300 });
    assert.deepEqual([scene.root.role, scene.root.name], ["window", "Order form"]);
    assert.deepEqual(scene.root.winEvent, { window, object: 0, child: 0 });
    assert.deepEqual(outline(scene.root).slice(0, 8), [
      '"Café 😀"',
      "button 'Pay' default",
      "checkbox 'Gift' focused checked",
      "textbox 'PIN' protected",
      "list 'Sizes'",
      "  listitem 'Small' selected",
      "  listitem 'Large'",
      "document 'Terms'",
    ]);
    const pay = named(scene, "Pay");
    assert.deepEqual(pay.rect, [10, 20, 100, 9]);
    assert.deepEqual(pay.winEvent, { window, object: -4, child: 2 });
    assert.deepEqual(pay.attributes, { keyshortcuts: "Alt+P" });
    assert.equal(named(scene, "Gift").description, "Wraps it");
    assert.equal(named(scene, "Large").rect, undefined);

    const edit = nodesIn(scene.root).at(-1)!;
    assert.deepEqual([edit.role, edit.rect], ["textbox", [150, 20, 80, 24]]);
    assert.ok(edit.states!.includes("protected"));
    assert.notEqual(edit.winEvent!.window, window);

    const missing = await wine.cli(["snapshot", "--window", "Ledger"]);
    assert.match(missing.stderr, /no window's title contains "Ledger".*"Order form"/);
    assert.equal(missing.code, 2);
    program.kill("SIGKILL");
    await program.finished;
  });

  await t.step("reads IAccessible2, and gives back every reference and string", async () => {
    const library = windowsPath(await buildProgram(SOURCE, ["-shared", ...LIBRARIES]));
    const run = await wine.spawnDeno(`${ROOT}tests/wine/msaa_in_process.ts`, [library]).finished;
    assert.equal(run.code, 0, run.stderr);
    const { window, scene, references, newStringsPerSnapshot, passwordReads } = JSON.parse(
      run.stdout,
    );
    assert.deepEqual(outline(named(scene, "Terms")), [
      "heading #title 'Delivery' level 2",
      "textbox 'Email' =a@example.com required invalid",
      "table 'Prices'",
      "  row",
      "    rowheader 'Tea' 1,1 2x1",
      "    cell '3' 1,2 1x3",
      "  row",
      "    cell '4' 2,3 1x1",
    ]);
    const heading = named(scene, "Delivery");
    assert.deepEqual(heading.attributes, { note: "a;b", "margin.left": "1", "margin.top": "2" });
    assert.deepEqual(heading.winEvent, { window, object: -4, child: -13 });
    assert.doesNotMatch(run.stdout, /hunter2|twice/);
    assert.deepEqual({ references, passwordReads }, { references: 0, passwordReads: 0 });
    assert.ok(newStringsPerSnapshot < 1, `${newStringsPerSnapshot} strings leak each time`);
  });
});

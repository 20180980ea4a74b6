import { deepEqual, equal } from "node:assert/strict";
import { sceneOfPage } from "../../../../recorder/scene/page/snapshot_page.ts";
import { parseScene } from "../../../../recorder/scene/read_scene.ts";
import { formatScene } from "../../../../recorder/scene/snapshot/scene_text.ts";
import { heard, replacing, times } from "../../../replay/screen_reader/scenes.ts";
import { NO_BROWSER, testBrowser } from "../../../support/browser.ts";
import { nodesIn } from "./outline.ts";

const SAY_ALL = "kb:NVDA+downArrow";

Deno.test("what is heard of a page", { ignore: NO_BROWSER }, async (t) => {
  await using browser = await testBrowser();

  async function snapshot(html: string) {
    await using page = await browser.page({ html: `<!doctype html><meta charset=utf-8>${html}` });
    return parseScene(JSON.parse(formatScene(await sceneOfPage(page))));
  }

  await t.step("a finger finds what is painted on top, wherever it is in the markup", async () => {
    const box = (top: number, more: string) =>
      `style="position: fixed; left: 0; top: ${top}px; width: 90px; height: 40px; ${more}"`;
    const scene = await snapshot(`
      <div role=region aria-label=Toasts ${box(150, "z-index: 9; pointer-events: none")}></div>
      <button ${box(0, "z-index: 2")}>Menu</button><button ${box(0, "z-index: 1")}>Under</button>
      <div ${box(50, "")}>Sale today</div><iframe ${box(100, "")} srcdoc="<hr>" title=Ad></iframe>
      <main><button style="width: 300px; height: 300px">Page</button></main>`);
    deepEqual(heard(scene, "ts:tap@30,20 ts:tap@30,60 ts:tap@50,135 ts:tap@30,170"), [
      "Menu, button",
      "Sale today",
      "Ad, document",
      "Page, button",
    ]);
  });

  await t.step("a page that is painted in reading order has no layers", async () => {
    const { root } = await snapshot(`<input><hr><p>a</p><p style="position: relative">b</p>`);
    deepEqual(nodesIn(root).filter((node) => "layer" in node), []);
  });

  await t.step("choosing a radio button clears only those of its name", async () => {
    const radio = (name: string, label: string, more = "") =>
      `<input type=radio name=${name} aria-label=${label} ${more}>`;
    const scene = await snapshot(`${radio("a", "Yes", "checked")}${radio("b", "Day", "checked")}
      <fieldset>${radio("a", "No")}</fieldset>`);
    deepEqual(heard(scene, "kb:r kb:r kb:r kb:space kb:shift+r kb:shift+r").slice(-2), [
      "Day, radio button, checked",
      "Yes, radio button, not checked",
    ]);
  });

  await t.step("a tree has one selected item, whatever its branches", async () => {
    const scene = await snapshot(`<div role=tree><div role=treeitem aria-selected=true>src</div>
      <div role=group><div role=treeitem>a.ts</div></div></div>`);
    const steps = `${times(4, "ts:flickright")} ts:double_tap ${times(2, "ts:flickleft")}`;
    equal(heard(scene, steps).at(-1), "src, tree item, level 1");
  });

  await t.step("a toggle button that is off says so, and can be pressed", async () => {
    const scene = await snapshot("<button aria-pressed=false>Bold</button>");
    deepEqual(heard(scene, "kb:b kb:space kb:numpad8 kb:space"), [
      "Bold, button, not pressed",
      "pressed",
      "Bold, button, pressed",
      "not pressed",
    ]);
  });

  await t.step("what the markup tells a screen reader is said", async () => {
    const scene = await snapshot(`<p><a href=# aria-current=page>Teas</a>
      <p><input aria-label=Email placeholder=you@example.com><p><input placeholder=Find>
      <p><del>£6</del> <ins>£4</ins></p>
      <section aria-roledescription=carousel aria-label=Offers>Half price</section>
      <div role=grid aria-rowcount=100><div role=row><span role=columnheader
        aria-sort=ascending>K</span><span role=columnheader>V</span></div></div>`);
    deepEqual(heard(scene, SAY_ALL), [
      "Teas, link, current page",
      "Email, edit, blank, you@example.com",
      "Find, edit, blank",
      "£6, deleted, £4, inserted",
      "Offers, carousel, Half price",
      "grid, 100 rows, 2 columns, K, V",
    ]);
    equal(
      heard(scene, "kb:t ts:flickright").at(-1),
      "K, column header, sorted ascending, row 1, column 1",
    );
  });

  await t.step("an empty element is silent until a trace fills it", async () => {
    const scene = await snapshot(`<div aria-live=polite id=news><p id=first></p></div>
      <div id=error></div><div aria-live=polite id=toast></div><button>Pay</button>`);
    const steps = [
      "ts:flickright",
      replacing("first", "Saved"),
      replacing("error", { role: "alert", text: "Declined" }),
      replacing("toast", { role: "status", text: "Sent" }),
    ];
    deepEqual(heard(scene, steps), ["Pay, button", "Saved", "Declined", "Sent"]);
  });

  await t.step("nothing is said twice, and a picture is read by its name", async () => {
    const menu = await snapshot(`<ul role=menu><li role=menuitem>Cut</ul>`);
    deepEqual(heard(menu, times(3, "ts:flickright")), ["menu", "Cut, menu item", "no next"]);
    const field = await snapshot(`<textarea aria-label=Bio>one\ntwo</textarea>`);
    deepEqual(heard(field, SAY_ALL), ["Bio, one, edit, multi line", "two"]);
    const stars = await snapshot(`<span role=img aria-label="Four stars">★★★★</span>`);
    deepEqual(heard(stars, "kb:numpad5 kb:numpad6"), ["Four", "stars"]);
  });
});

import assert from "node:assert/strict";
import { chooseWindow } from "../../../../recorder/scene/window/choose_window.ts";

const WINDOWS = [
  { title: "Command Prompt - touchtrace snapshot --window calc" },
  { title: "a.txt - Notepad" },
  { title: "b.txt - Notepad" },
  { title: "Calculator" },
  { title: "Mail" },
  { title: "Mail" },
  { title: "Mail settings" },
  { title: "Paint", minimised: true },
  { title: "Word", hung: true },
].map((window, at) => ({ handle: BigInt(at), minimised: false, hung: false, ...window }));

Deno.test("a part of a title is enough, though the console's own title has it too", () => {
  assert.equal(chooseWindow(WINDOWS, "calc").title, "Calculator");
});

Deno.test("a whole title comes before a part, and of two alike the frontmost, with a warning", () => {
  const warnings: string[] = [];
  assert.equal(chooseWindow(WINDOWS, "MAIL", { onWarning: (w) => warnings.push(w) }).handle, 4n);
  assert.deepEqual(warnings, ['2 windows are called "MAIL"; this is the frontmost']);
});

Deno.test("a title that fits none or several lists the choices", () => {
  assert.throws(() => chooseWindow(WINDOWS, "Notepad"), /"a.txt - Notepad", "b.txt - Notepad"$/);
  assert.throws(() => chooseWindow(WINDOWS, "Excel"), /no window's title .*"Calculator"/);
});

Deno.test("a window that cannot be read says why", () => {
  assert.throws(() => chooseWindow(WINDOWS, "Paint"), /minimised; restore it/);
  assert.throws(() => chooseWindow(WINDOWS, "Word"), /not responding/);
});

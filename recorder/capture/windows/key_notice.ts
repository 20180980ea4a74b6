import * as win from "../../../ffi/win32/bindings/constants.ts";
import type { Monitor } from "../../../ffi/win32/displays.ts";
import { Picture } from "../../../ffi/win32/picture.ts";
import { Window } from "../../../ffi/win32/window.ts";
import type { KeyDetail } from "./sources/keys.ts";
import { THEME } from "../drawing/theme.ts";

const SIZE = { width: 480, height: 30 };
/** How often the notice puts itself back above other topmost windows. */
const RAISE_MS = 500;

/**
 * The notice is the process's topmost window, so it gets what other programs mean for the recorder's.
 * Closing it, as `taskkill` does, must end the recording and not just hide it.
 */
const RECORDERS_MESSAGES = [
  win.WM_CLOSE,
  win.WM_POINTERDOWN,
  win.WM_POINTERUPDATE,
  win.WM_POINTERUP,
  win.WM_POINTERCAPTURECHANGED,
  win.WM_TOUCH,
  win.WM_GESTURE,
  win.WM_GESTURENOTIFY,
  win.WM_INPUT,
];

/** Says at the top of a monitor, above every app, that keys are being recorded. */
export function showKeyNotice(
  { workArea, dpi }: Monitor,
  { detail, recorder }: { detail: KeyDetail; recorder: Window },
): Disposable {
  using resources = new DisposableStack();
  const scale = (dpi ?? win.USER_DEFAULT_SCREEN_DPI) / win.USER_DEFAULT_SCREEN_DPI;
  const [width, height] = [SIZE.width * scale, SIZE.height * scale];
  const bounds = { x: workArea.x + (workArea.width - width) / 2, y: workArea.y, width, height };
  const title = `touchtrace is recording keys, ${
    detail === "masked" ? "with typed text masked" : "and all that is typed"
  }`;
  const window = resources.use(new Window({ title, kind: "notice", bounds }));
  resources.use(
    new Picture(window, (painter) => {
      painter.box(painter.area, { fill: detail === "masked" ? THEME.caution : THEME.recording });
      painter.text(title, { ...painter.area, color: THEME.background, size: 14, bold: true });
    }),
  );
  for (const message of RECORDERS_MESSAGES) window.delegate(message, recorder);
  window.every(RAISE_MS, () => window.show());
  window.show();
  return resources.move();
}

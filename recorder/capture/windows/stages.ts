import * as win from "../../../ffi/win32/bindings/constants.ts";
import type { Digitizer } from "../../../ffi/win32/digitizers.ts";
import { hideTouchFeedback, keepEdgeSwipes } from "../../../ffi/win32/shell_touch.ts";
import { Window, type WindowOptions } from "../../../ffi/win32/window.ts";
import { TouchtraceError } from "../../base/error.ts";
import { around, pointIn } from "../../base/geometry.ts";
import type { GestureSwitches } from "../../trace/gesture_switches.ts";
import type { GestureConfig } from "../../trace/header.ts";
import type { Origin } from "../../trace/origin.ts";
import type { Caption } from "../sink.ts";
import { watchForNvda } from "./blind_spells.ts";
import { showCanvas } from "./canvas/canvas.ts";
import type { Capture } from "./capture.ts";
import { showGuide } from "./guide/guide.ts";
import { showIdle } from "./guide/idle.ts";
import { displayOf, type Machine, missingTouchscreen, monitorOf } from "./machine.ts";
import { NVDA_HAS_TOUCH } from "./rivals.ts";
import { captureFocus } from "./sources/focus.ts";
import { observeMouse } from "./sources/mouse.ts";
import { capturePointers } from "./sources/pointer.ts";
import { captureRawTouch, declaredBy } from "./sources/raw_touch.ts";
import { captureGestures } from "./sources/wm_gesture.ts";
import { captureWmTouch } from "./sources/wm_touch.ts";

/** The window of one way of recording, with its sources connected. */
export interface Stage {
  window: Window;
  visible: boolean;
  /** Whether each type of event can come. */
  streams: Record<string, boolean>;
  /** What it can and cannot see. */
  origin: Origin;
  gestureConfig?: GestureConfig;
  showCaption?(caption: Caption): void;
}

export interface StageOptions {
  machine: Machine;
  touchscreen: Digitizer | undefined;
  /** Whether no other touchscreen is recorded. */
  alone: boolean;
  switches: GestureSwitches;
  wmTouch: boolean;
}

/** The share of the monitor's work area that the canvas's window starts with. */
const WINDOW_SHARE = 0.8;

/** The ways of recording. */
export const STAGES = {
  /** Contacts and Windows' gestures, in a window with a canvas. */
  window(capture: Capture, options: StageOptions): Stage {
    const { machine, touchscreen, switches, wmTouch } = options;
    const { workArea } = monitorOf(machine, touchscreen);
    const size = { width: workArea.width * WINDOW_SHARE, height: workArea.height * WINDOW_SHARE };
    const bounds = around(pointIn(workArea, [0.5, 0.5]), size);
    const window = openTouchWindow(capture, { title: "touchtrace", kind: "framed", bounds });
    if (!wmTouch) capturePointers(window, capture);
    const touch = !wmTouch || captureWmTouch(window, capture);
    const gestures = wmTouch && touch ? undefined : captureGestures(window, { capture, switches });
    const wmGesture = gestures?.canArrive ?? false;
    observeMouse(window, capture);
    const invitation = missingTouchscreen(machine)
      ? "No touchscreen was found. The console says what to check."
      : "Tap, flick, drag, pinch or turn anywhere in this window";
    return {
      window,
      visible: true,
      streams: { touch, wmGesture, gestureNotify: wmGesture, client: true },
      origin: { systemGestures: machine.systemGestures },
      gestureConfig: gestures?.config,
      showCaption: showCanvas(window, {
        capture,
        invitation,
        labels: { title: "Recording", hint: "Esc to finish" },
      }),
    };
  },

  /** Contacts in every app, and which app is in front. */
  system(capture: Capture, { machine, touchscreen, alone }: StageOptions): Stage {
    // Not a message-only window, which would not hear that the display has changed.
    const { bounds } = monitorOf(machine, touchscreen);
    const window = capture.resources.use(
      new Window({ title: "touchtrace", kind: "notice", bounds }),
    );
    const touch = captureRawTouch(window, capture);
    return {
      window,
      visible: false,
      streams: { touch, winEvent: captureFocus(capture) },
      // Reports are known to stop with no sign, as while the Start menu is open.
      origin: { hidesLosses: true, ...alone && touchscreen && declaredBy(touchscreen) },
    };
  },

  /** Contacts and prompts, on the whole of one touchscreen. */
  guided(capture: Capture, options: StageOptions): Stage {
    const { machine, touchscreen } = options;
    const stage = coverTouchscreen(capture, { ...options, title: "touchtrace guided test" });
    const maxContacts = touchscreen?.maxContacts || machine.maxTouches;
    showGuide(stage.window, { capture, surface: displayOf(machine, touchscreen), maxContacts });
    return stage;
  },

  /** Contacts that nobody makes, on the whole of one touchscreen. */
  idle(capture: Capture, options: StageOptions): Stage {
    const stage = coverTouchscreen(capture, { ...options, title: "touchtrace" });
    showIdle(stage.window, capture);
    return stage;
  },
};

/** A window for a verdict on the panel, from which Windows takes as little as it can be made to. */
function coverTouchscreen(
  capture: Capture,
  { machine, touchscreen, wmTouch, title }: StageOptions & { title: string },
): Stage {
  if (machine.nvdaHasTouch) throw new TouchtraceError(NVDA_HAS_TOUCH);
  const bounds = displayOf(machine, touchscreen);
  const window = openTouchWindow(capture, { title, kind: "cover", bounds });
  capture.resources.use(
    capture.optional("a swipe from an edge goes to Windows", () => keepEdgeSwipes(window.handle)),
  );
  capture.optional(
    "Windows draws its own marks under fingers",
    () => hideTouchFeedback(window.handle),
  );
  watchForNvda(window, capture);
  // Consumed, or a hold would become a right click.
  if (!wmTouch) capturePointers(window, capture, { consume: true });
  const touch = !wmTouch || captureWmTouch(window, capture);
  return {
    window,
    visible: true,
    streams: { touch, prompt: true, client: true },
    origin: { systemGestures: machine.systemGestures },
  };
}

/** A window that Escape closes, and whose moves are recorded. */
function openTouchWindow(capture: Capture, options: WindowOptions): Window {
  const window = capture.resources.use(new Window(options));
  let placed = JSON.stringify(window.client);
  function notePlace(): void {
    const { client } = window;
    if (!client || JSON.stringify(client) === placed) return;
    placed = JSON.stringify(client);
    capture.emit({ t: capture.clock.now(), type: "client", ...client });
  }
  window.on(win.WM_MOVE, notePlace);
  window.on(win.WM_SIZE, notePlace);
  window.on(win.WM_KEYDOWN, (key) => {
    if (Number(key) === win.VK_ESCAPE) capture.stopped = true;
  });
  // Windows would hold a finger's messages back while it looks for these.
  const unwanted = BigInt(win.TABLET_DISABLE_PRESSANDHOLD | win.TABLET_DISABLE_FLICKS);
  window.on(win.WM_TABLET_QUERYSYSTEMGESTURESTATUS, () => unwanted);
  return window;
}

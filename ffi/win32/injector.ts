import * as win from "./bindings/constants.ts";
import type { Init } from "../struct.ts";
import { kernel32, user32, winmm } from "./bindings/libraries.ts";
import { POINTER_TOUCH_INFO, PROCESS_POWER_THROTTLING_STATE } from "./bindings/structs.ts";
import type { PointerTouchInfo } from "./contacts.ts";
import { attempt, lastError, Win32Error } from "./library.ts";
import { edgesOf, type Point } from "./rect.ts";

/** One finger of an injected frame, at a whole pixel of the desktop. */
export interface InjectedContact extends Point {
  /** Below 256. */
  slot: number;
  phase: keyof typeof FLAGS;
  /** From 0 to 1. */
  pressure?: number;
  width?: number;
  height?: number;
}

/** What Windows calls full pressure. */
export const MAX_PRESSURE = 1024;

const TOUCHING = win.POINTER_FLAG_INRANGE | win.POINTER_FLAG_INCONTACT;
const FLAGS = {
  down: TOUCHING | win.POINTER_FLAG_DOWN,
  move: TOUCHING | win.POINTER_FLAG_UPDATE,
  up: win.POINTER_FLAG_UP,
  cancel: win.POINTER_FLAG_UP | win.POINTER_FLAG_CANCELED,
};

/** Windows refuses a frame that comes sooner than this after the last. */
const LEAST_GAP_MS = 0.1;
const RETRY_FOR_MS = 1000;
/** Otherwise waits are rounded up to 16 ms, which is longer than a frame. */
const TIMER_PERIOD_MS = 1;

/** Touches the desktop through `InjectTouchInput`. */
export class Injector implements Disposable {
  #lastCallMs = -Infinity;

  constructor() {
    user32.checked.InitializeTouchInjection(win.MAX_TOUCH_COUNT, win.TOUCH_FEEDBACK_DEFAULT);
    attempt(insistOnTimerPeriod);
    attempt(() => winmm.timeBeginPeriod(TIMER_PERIOD_MS));
  }

  /** A frame has every finger that is down, and one that lifts does so where it last was. */
  inject(frame: readonly InjectedContact[]): void {
    const bytes = POINTER_TOUCH_INFO.encode(...frame.map(infoOf));
    for (const giveUpMs = performance.now() + RETRY_FOR_MS;;) {
      while (performance.now() - this.#lastCallMs < LEAST_GAP_MS) { /* Too short to sleep. */ }
      const code = user32.InjectTouchInput(frame.length, bytes) ? undefined : lastError();
      this.#lastCallMs = performance.now();
      if (code === undefined) return;
      if (code !== win.ERROR_NOT_READY || this.#lastCallMs > giveUpMs) {
        throw new Win32Error("InjectTouchInput", code);
      }
    }
  }

  [Symbol.dispose](): void {
    attempt(() => winmm.timeEndPeriod(TIMER_PERIOD_MS));
  }
}

/** Windows 11 ignores the timer period of a process that cannot be seen, unless it is told not to. */
function insistOnTimerPeriod(): void {
  const state = PROCESS_POWER_THROTTLING_STATE.encode({
    Version: win.PROCESS_POWER_THROTTLING_CURRENT_VERSION,
    ControlMask: win.PROCESS_POWER_THROTTLING_IGNORE_TIMER_RESOLUTION,
    StateMask: 0,
  });
  const process = kernel32.GetCurrentProcess();
  kernel32.SetProcessInformation(process, win.ProcessPowerThrottling, state, state.length);
}

function infoOf(contact: InjectedContact): Init<PointerTouchInfo> {
  const { slot, phase, x, y, pressure, width, height = width } = contact;
  const area = width && height
    ? edgesOf({ x: x - width / 2, y: y - height / 2, width, height })
    : undefined;
  return {
    pointerInfo: {
      pointerType: win.PT_TOUCH,
      pointerId: slot,
      pointerFlags: FLAGS[phase],
      ptPixelLocation: { x, y },
    },
    touchMask: (area ? win.TOUCH_MASK_CONTACTAREA : 0) |
      (pressure === undefined ? 0 : win.TOUCH_MASK_PRESSURE),
    rcContact: area,
    pressure: Math.round((pressure ?? 0) * MAX_PRESSURE),
  };
}

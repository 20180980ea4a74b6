import * as win from "./bindings/constants.ts";
import { addressOf, wide } from "../struct.ts";
import { kernel32, user32 } from "./bindings/libraries.ts";
import { POINT, POINTS, RECT, WNDCLASSEXW } from "./bindings/structs.ts";
import { guardedCallback } from "./callback.ts";
import { attempt } from "./library.ts";
import { type Point, type Rect, rectOf } from "./rect.ts";

/** Gives the message's result, or nothing to let it go on to `DefWindowProc`. */
export type MessageHandler = (wParam: bigint, lParam: bigint) => bigint | void;

const STYLES = {
  framed: { style: win.WS_OVERLAPPEDWINDOW, extended: 0 },
  /** Without a frame, and above every other window. */
  cover: { style: win.WS_POPUP, extended: win.WS_EX_TOPMOST },
  /** As `cover`, but touches and clicks fall through it and it never takes the focus. */
  notice: {
    style: win.WS_POPUP,
    extended: win.WS_EX_TOPMOST | win.WS_EX_TOOLWINDOW | win.WS_EX_NOACTIVATE | win.WS_EX_LAYERED |
      win.WS_EX_TRANSPARENT,
  },
};

export interface WindowOptions {
  title: string;
  kind: keyof typeof STYLES;
  /** In screen pixels, with the frame. */
  bounds: Rect;
}

const IN_PLACE = win.SWP_NOMOVE | win.SWP_NOSIZE;
const OPAQUE = 255;

let classCount = 0;

/** A top-level window of this thread. It starts hidden. */
export class Window implements Disposable {
  readonly handle: bigint;
  readonly #kind: WindowOptions["kind"];
  readonly #handlers = new Map<number, MessageHandler[]>();
  readonly #resources: DisposableStack;

  constructor({ title, kind, bounds: { x, y, width, height } }: WindowOptions) {
    using resources = new DisposableStack();
    const procedure = resources.use(guardedCallback(
      ["u64", "u32", "u64", "u64"],
      (_window, message, wParam, lParam) => this.#dispatch(message, { wParam, lParam }),
      { fallback: user32.DefWindowProcW },
    ));
    const name = wide(`touchtrace${++classCount}`);
    const instance = kernel32.GetModuleHandleW(null);
    user32.checked.RegisterClassExW(WNDCLASSEXW.encode({
      cbSize: WNDCLASSEXW.size,
      style: win.CS_HREDRAW | win.CS_VREDRAW,
      lpfnWndProc: procedure.address,
      hInstance: instance,
      hCursor: user32.LoadCursorW(0n, win.IDC_ARROW),
      lpszClassName: addressOf(name),
    }));
    resources.defer(() => void user32.UnregisterClassW(name, instance));
    const { style, extended } = STYLES[kind];
    // deno-fmt-ignore
    this.handle = user32.checked.CreateWindowExW(
      extended, name, wide(title), style, Math.round(x), Math.round(y), Math.round(width),
      Math.round(height), 0n, 0n, instance, 0n,
    );
    resources.defer(() => void user32.DestroyWindow(this.handle));
    if (kind === "notice") user32.SetLayeredWindowAttributes(this.handle, 0, OPAQUE, win.LWA_ALPHA);
    this.#kind = kind;
    this.#resources = resources.move();
    this.on(win.WM_DPICHANGED, (_dpi, suggested) => {
      const { x, y, width, height } = rectOf(RECT.decodeAt(suggested));
      const flags = win.SWP_NOZORDER | win.SWP_NOACTIVATE;
      if (kind === "framed") user32.SetWindowPos(this.handle, 0n, x, y, width, height, flags);
    });
  }

  /** Adds a handler. They are called in order, until one gives a result. */
  on(message: number, handler: MessageHandler): void {
    this.#handlers.set(message, [...this.#handlers.get(message) ?? [], handler]);
  }

  /** Lets another window's handlers answer a message. */
  delegate(message: number, target: Window): void {
    this.on(message, (wParam, lParam) => target.#dispatch(message, { wParam, lParam }));
  }

  /** Calls `tick` whenever the window has had no other message to handle, even during a drag. */
  every(intervalMs: number, tick: () => void): void {
    const id = BigInt(1 + (this.#handlers.get(win.WM_TIMER)?.length ?? 0));
    this.on(win.WM_TIMER, (timer) => timer === id ? tick() : undefined);
    user32.checked.SetTimer(this.handle, id, intervalMs, 0n);
  }

  /** Shows the window in front. `ShowWindow` would obey a parent process that asked for it hidden. */
  show(): void {
    const passive = this.#kind === "notice";
    const flags = IN_PLACE | win.SWP_SHOWWINDOW | (passive ? win.SWP_NOACTIVATE : 0);
    const after = this.#kind === "framed" ? 0n : win.HWND_TOPMOST;
    user32.SetWindowPos(this.handle, after, 0, 0, 0, 0, flags);
    if (!passive) user32.SetForegroundWindow(this.handle);
  }

  /** Ends a drag of the frame or an open menu, during which `pumpMessages` does not return. */
  endModalLoop(): void {
    user32.DefWindowProcW(this.handle, win.WM_CANCELMODE, 0n, 0n);
    user32.PostQuitMessage(0);
  }

  /** The client area in screen pixels, or nothing while the window is minimised. */
  get client(): Rect | undefined {
    return user32.IsIconic(this.handle) ? undefined : clientAreaOf(this.handle);
  }

  get dpi(): number {
    return attempt(() => user32.checked.GetDpiForWindow(this.handle)) ??
      win.USER_DEFAULT_SCREEN_DPI;
  }

  /** Whether a touch at that point of the screen would reach this window. */
  isAt({ x, y }: Point): boolean {
    return user32.WindowFromPoint(new BigUint64Array(POINT.encode({ x, y }).buffer)[0]) ===
      this.handle;
  }

  [Symbol.dispose](): void {
    this.#handlers.clear();
    this.#resources.dispose();
  }

  #dispatch(message: number, values: { wParam: bigint; lParam: bigint }): bigint | undefined {
    for (const handler of this.#handlers.get(message) ?? []) {
      const result = handler(values.wParam, values.lParam);
      if (typeof result === "bigint") return result;
    }
  }
}

/** The low 16 bits of a message's parameter. */
export function lowWord(parameter: bigint): number {
  return Number(parameter & 0xffffn);
}

/** The point of the screen in a pointer message's `lParam`. */
export function pointOf(lParam: bigint): Point {
  return POINTS.decode(new Uint8Array(BigUint64Array.of(lParam).buffer));
}

/** Any window's client area, in screen pixels. */
export function clientAreaOf(handle: bigint): Rect {
  const [size, origin] = [RECT.allocate(), POINT.allocate()];
  user32.GetClientRect(handle, size);
  user32.ClientToScreen(handle, origin);
  return { ...rectOf(RECT.decode(size)), ...POINT.decode(origin) };
}

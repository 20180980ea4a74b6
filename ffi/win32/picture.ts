import { SRCCOPY, WM_ERASEBKGND, WM_PAINT } from "./bindings/constants.ts";
import { gdi32, user32 } from "./bindings/libraries.ts";
import { PAINTSTRUCT } from "./bindings/structs.ts";
import { Painter } from "./painter.ts";
import type { Window } from "./window.ts";

const FRAME_MS = 15;
/** Drawing rests this many times as long as it took, so that input keeps most of the thread. */
const REST_FACTOR = 3;

/** What a window shows, drawn off screen so that it does not flicker. */
export class Picture implements Disposable {
  readonly #window: Window;
  readonly #draw: (painter: Painter) => void;
  #buffer: { context: bigint; bitmap: bigint; width: number; height: number } | undefined;
  #stale = false;
  #nextFrameMs = 0;

  constructor(window: Window, draw: (painter: Painter) => void) {
    this.#window = window;
    this.#draw = draw;
    window.on(WM_ERASEBKGND, () => 1n);
    window.on(WM_PAINT, () => this.#paint());
  }

  /** Says that `draw` would now draw something else. */
  invalidate(): void {
    this.#stale = true;
  }

  /** Draws again if that is needed and due. A flood of input would starve a plain `WM_PAINT`. */
  refresh(): void {
    if (!this.#stale || performance.now() < this.#nextFrameMs) return;
    this.#stale = false;
    user32.InvalidateRect(this.#window.handle, null, 0);
    user32.UpdateWindow(this.#window.handle);
  }

  [Symbol.dispose](): void {
    if (!this.#buffer) return;
    gdi32.DeleteDC(this.#buffer.context);
    gdi32.DeleteObject(this.#buffer.bitmap);
    this.#buffer = undefined;
  }

  #paint(): bigint {
    const startMs = performance.now();
    const { handle, client, dpi } = this.#window;
    const paint = PAINTSTRUCT.allocate();
    const screen = user32.BeginPaint(handle, paint);
    try {
      if (screen && client) {
        const context = this.#contextLike(screen, client);
        this.#draw(new Painter(context, { client, dpi }));
        gdi32.BitBlt(screen, 0, 0, client.width, client.height, context, 0, 0, SRCCOPY);
      }
    } finally {
      user32.EndPaint(handle, paint);
    }
    const endMs = performance.now();
    this.#nextFrameMs = Math.max(startMs + FRAME_MS, endMs + (endMs - startMs) * REST_FACTOR);
    return 0n;
  }

  #contextLike(screen: bigint, { width, height }: { width: number; height: number }): bigint {
    if (this.#buffer?.width !== width || this.#buffer.height !== height) {
      this[Symbol.dispose]();
      const context = gdi32.CreateCompatibleDC(screen);
      const bitmap = gdi32.CreateCompatibleBitmap(screen, width, height);
      gdi32.SelectObject(context, bitmap);
      this.#buffer = { context, bitmap, width, height };
    }
    return this.#buffer.context;
  }
}

import type { Point } from "../../../../ffi/win32/rect.ts";
import type { Dimensions } from "../../../base/dimensions.ts";
import type { WmGestureEvent } from "../../../trace/events.ts";
import { BoundedPan, type PanBounds } from "../../bounded_pan.ts";

/** The canvas is this many times as wide and as high as the window. */
export const CANVAS_FACTOR = 2;

/** Windows' bounce of a window whose content has been panned past its edge. */
export interface PanningFeedback {
  begin(): void;
  /** Takes the whole overpan so far, in pixels. */
  update(overpan: Point, inInertia: boolean): void;
  end(): void;
}

/** Moves the canvas by Windows' pan gestures, and gives feedback at its edges. */
export class CanvasPanning {
  readonly #pan: BoundedPan;
  readonly #feedback: PanningFeedback;
  /** On the screen, since the client area itself moves in a bounce. */
  #last: Point | undefined;
  #bouncing = false;

  /** Starts in the middle of the canvas. */
  constructor(view: Dimensions, feedback: PanningFeedback) {
    const bounds = boundsFor(view);
    this.#pan = new BoundedPan(bounds, { x: bounds.minX / 2, y: bounds.minY / 2 });
    this.#feedback = feedback;
  }

  /** Where the canvas's corner is in the client area, in pixels. */
  get offset(): Point {
    return this.#pan;
  }

  resize(view: Dimensions): void {
    this.#pan.bounds = boundsFor(view);
    if (!this.#last) this.#pan.release();
  }

  push({ name, flags = [], x, y }: WmGestureEvent): void {
    if (name !== "pan" || flags.includes("begin")) this.release();
    if (name !== "pan") return;
    if (this.#last) this.#pan.panBy(x - this.#last.x, y - this.#last.y);
    this.#last = { x, y };
    const overpan = { x: Math.round(this.#pan.overpanX), y: Math.round(this.#pan.overpanY) };
    this.#setBouncing(overpan.x !== 0 || overpan.y !== 0);
    if (this.#bouncing) this.#feedback.update(overpan, flags.includes("inertia"));
    if (flags.includes("end")) this.release();
  }

  /** Ends the pan, if there is one. */
  release(): void {
    this.#last = undefined;
    this.#pan.release();
    this.#setBouncing(false);
  }

  #setBouncing(bouncing: boolean): void {
    if (bouncing === this.#bouncing) return;
    this.#bouncing = bouncing;
    if (bouncing) this.#feedback.begin();
    else this.#feedback.end();
  }
}

function boundsFor({ width, height }: Dimensions): PanBounds {
  const spare = CANVAS_FACTOR - 1;
  return { minX: -width * spare, maxX: 0, minY: -height * spare, maxY: 0 };
}

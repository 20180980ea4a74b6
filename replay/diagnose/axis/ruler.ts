import type { AxisRange } from "../../../recorder/trace/origin.ts";
import type { Contact } from "../contact.ts";
import type { Axis, Range } from "../geometry.ts";
import type { Span, Surface } from "../surface.ts";

/** A register of fewer bits than this holds no screen's width. */
const LEAST_POWER = 64;

/** Nearly every screen's width and height is a multiple of one of these. */
const SCREEN_MULTIPLES_PX = [40, 128];

/** One axis of a surface: where it ends, the device's units along it, and a contact's part in it. */
export class Ruler {
  readonly axis: Axis;
  readonly range: Range | undefined;
  readonly #surface: Surface;
  readonly #declared: AxisRange | undefined;

  constructor(axis: Axis, { surface, declared }: { surface: Surface; declared?: AxisRange }) {
    this.axis = axis;
    this.range = surface.rangeOf(axis);
    this.#surface = surface;
    this.#declared = declared && declared.max > declared.min ? declared : undefined;
  }

  /** The pixels in one of the device's units, if it declares them. */
  get unitPx(): number | undefined {
    const [range, declared] = [this.range, this.#declared];
    return range && declared && (range.toPx - range.fromPx) / (declared.max - declared.min + 1);
  }

  pixels(span: Span): number {
    return this.#surface.pixels(span, this.axis);
  }

  /** Whether a value is the first or the last; with no range, whether it is a usual screen's. */
  mayEndAt(valuePx: number): boolean {
    const { range } = this;
    if (range) return valuePx < range.fromPx + 1 || valuePx >= range.toPx - 1;
    return valuePx < 1 || SCREEN_MULTIPLES_PX.some((px) => (valuePx + 1) % px === 0);
  }

  /** A position as the device gave it, if it declares its range. */
  toDevice(valuePx: number): number | undefined {
    const { unitPx } = this;
    return unitPx && Math.round((valuePx - this.range!.fromPx) / unitPx + this.#declared!.min);
  }

  /**
   * The position in a range at which a register would be full, in the device's units or in pixels,
   * if there is one.
   */
  powerOfTwoIn({ fromPx, toPx }: Range): number | undefined {
    const startPx = this.range?.fromPx ?? 0;
    const scales = [{ unitPx: this.unitPx, min: this.#declared?.min ?? 0 }, { unitPx: 1, min: 0 }];
    for (const { unitPx, min } of scales) {
      if (!unitPx) continue;
      // The greatest value of a register is one less than the power.
      const most = (toPx - startPx) / unitPx + min + 1.25;
      const power = 2 ** Math.floor(Math.log2(most));
      const valuePx = startPx + (power - min) * unitPx;
      if (power >= LEAST_POWER && valuePx >= fromPx - unitPx / 4) return valuePx;
    }
    return undefined;
  }

  /** A contact's latest step and the one before, along the axis and across it. */
  stepsOf({ stepX, stepY, priorX, priorY }: Contact): Steps {
    return this.axis === "x"
      ? { along: stepX, aside: stepY, priorAlong: priorX, priorAside: priorY }
      : { along: stepY, aside: stepX, priorAlong: priorY, priorAside: priorX };
  }
}

/** In pixels. */
interface Steps {
  along: number;
  aside: number;
  priorAlong: number;
  priorAside: number;
}

import type { Point } from "../../recorder/base/geometry.ts";
import { round } from "../../recorder/base/numbers.ts";
import type { Region } from "./diagnosis.ts";
import { AXES, stripsAcross } from "./geometry.ts";
import { sidesOf } from "./region.ts";
import type { Span, Surface } from "./surface.ts";

/** A finger that comes back nearer than this has skipped no ground. */
const GROUND: Span = { mm: 2, share: 0.005 };

/** This many skips over one strip, and this share of them all, suggest that it is dead. */
const SAME_STRIP = { skips: 2, share: 0.6 };

/** Fingers that are lost together were lost by a blank frame, wherever they were. */
const SAME_MOMENT_MS = 30;

const KEPT = 64;

/** Ground that a finger covered unseen, and when it was last seen before. */
export interface Skip {
  t: number;
  from: Point;
  to: Point;
}

/** Looks for a strip of the surface in which unprompted strokes keep being lost. */
export class Skips {
  readonly #surface: Surface;
  readonly #skips: Skip[] = [];

  constructor(surface: Surface) {
    this.#surface = surface;
  }

  add(skip: Skip): void {
    const surface = this.#surface;
    if (
      this.#skips.length === KEPT || surface.between(skip.from, skip.to) <= surface.limit(GROUND)
    ) {
      return;
    }
    if (this.#skips.every(({ t }) => Math.abs(t - skip.t) > SAME_MOMENT_MS)) this.#skips.push(skip);
  }

  /** A sentence about the strip that most skips cross, and the strip, if there is one. */
  suspicion(): { skips: number; message: string; regions: Region[] } | undefined {
    const least = Math.max(SAME_STRIP.skips, this.#skips.length * SAME_STRIP.share);
    const [strip] = AXES.flatMap((axis) => stripsAcross(this.#skips, axis))
      .filter(({ gaps }) => gaps.length >= least)
      .sort((a, b) => b.gaps.length - a.gaps.length || (b.toPx - b.fromPx) - (a.toPx - a.fromPx));
    if (!strip) return undefined;
    const { axis, fromPx, toPx } = strip;
    return {
      skips: strip.gaps.length,
      message: `It keeps happening near ${axis} = ${round((fromPx + toPx) / 2, 0)}, which may be ` +
        "a dead zone.",
      regions: [
        { kind: "dead-strip", proven: false, label: "Dead strip?", ...sidesOf(axis, strip) },
      ],
    };
  }
}

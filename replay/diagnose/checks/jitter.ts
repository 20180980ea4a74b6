import { counted } from "../../../recorder/base/counted.ts";
import { distanceBetween } from "../../../recorder/base/geometry.ts";
import { round } from "../../../recorder/base/numbers.ts";
import { axisFaults } from "../axis/explained.ts";
import type { Check, Others } from "../check.ts";
import type { Contact } from "../contact.ts";
import type { CheckResult } from "../diagnosis.ts";
import { ShakeWindow } from "../shake_window.ts";
import type { Span } from "../surface.ts";
import { Tally } from "../tally.ts";
import type { TraceState } from "../trace_state.ts";
import { sentences } from "../wording.ts";

/**
 * Microsoft's limit for a still finger, which doubles for a moving one and again near an edge. The
 * share stands for both: it is a still finger's limit on a phone, and a moving one's on a tablet.
 */
const STILL: Span = { mm: 0.5, share: 0.0035 };
const LOOSER = 2;

/**
 * A finger that ends this near where it landed, and never strays three times as far, was held. Then
 * even a smooth wander counts, though at twice the limit, since fingers roll.
 */
const HELD: Span = { mm: 2, share: 0.005 };

/**
 * A fast panel fills a window in so short a time that a parabola fits a wander too. So a held finger
 * is also judged by reports at least this far apart, much as a 60 Hz panel would give them.
 */
const SLOW_STEP_MS = 14;

/** One odd touch in a long trace says little of the panel. */
const SHAKY_SHARE = 0.05;

/** A tap that shook has a path this many times its distance from end to end. */
const WANDER_FACTOR = 2;

/**
 * A tap with too few reports for a window shook if its path is this many times its reach: more than
 * there and back. Fingers slip now and then, so it takes several, and this share of such taps.
 */
const ZIGZAG = { factor: 3, taps: 3, share: 0.2 };

/** A shake, and the same as a share of its limit. */
interface Shake {
  size: number;
  excess: number;
}

/** Sums of squares over a contact's windows. */
interface Track {
  readonly window: ShakeWindow;
  windows: number;
  noise: number;
  noiseExcess: number;
  /** Noisy or not, after the first window, in which the finger settles. */
  wander: number;
  /** The same, of the reports that are `SLOW_STEP_MS` apart. */
  readonly slow: { window: ShakeWindow; windows: number; wander: number; nextMs: number };
}

/** Whether the reported position shakes about the finger. */
export class JitterCheck implements Check {
  readonly #state: TraceState;
  readonly #tracks: Track[] = [];
  readonly #shaky = new Tally();
  readonly #zigzags = new Tally();
  readonly #movingFactor: number;
  #widestZigzag = 0;
  #shortTaps = 0;
  #measured = 0;
  #tapsLost = 0;
  /** The touch that came nearest its limit among the steady ones, and furthest past it of all. */
  #worstSteady: Shake = { size: 0, excess: 0 };
  #worst: Shake = { size: 0, excess: 0 };

  constructor(state: TraceState) {
    this.#state = state;
    this.#movingFactor = state.surface.unit === "mm" ? LOOSER : 1;
  }

  landed({ slot }: Contact): void {
    const earlier: Track | undefined = this.#tracks[slot];
    const window = emptied(earlier?.window);
    const slow = {
      window: emptied(earlier?.slow.window),
      windows: 0,
      wander: 0,
      nextMs: -Infinity,
    };
    this.#tracks[slot] = { window, windows: 0, noise: 0, noiseExcess: 0, wander: 0, slow };
  }

  moved(contact: Contact): void {
    const { scaleX, scaleY } = this.#state.surface;
    const track = this.#tracks[contact.slot];
    const x = contact.x * scaleX;
    const y = contact.y * scaleY;
    if (track.window.add(x, y)) this.#measure(track, contact);
    const { slow } = track;
    if (contact.timeMs < slow.nextMs) return;
    slow.nextMs = this.#hasStrayed(contact) ? Infinity : contact.timeMs + SLOW_STEP_MS;
    if (slow.window.add(x, y) && slow.window.measure() && ++slow.windows > 1) {
      slow.wander += slow.window.peak ** 2;
    }
  }

  ended(contact: Contact): void {
    const { surface, thresholds } = this.#state;
    const track = this.#tracks[contact.slot];
    if (track.windows === 0) this.#measure(track, contact);
    const { reachPx, pathPx, durationMs } = contact;
    const brief = durationMs < thresholds.holdMs;
    const aimed = brief && reachPx < thresholds.flickDistancePx;
    const lost = aimed && reachPx >= thresholds.tapDriftPx &&
      pathPx > WANDER_FACTOR * distanceBetween(contact, contact.start);
    if (lost) this.#tapsLost++;
    if (aimed && track.windows === 0) this.#shortTaps++;
    if (lost && track.windows === 0 && pathPx > ZIGZAG.factor * reachPx) this.#zigzagged(contact);
    // Linux says nothing of a finger that keeps its place, which is no jitter at all.
    if (track.windows > 0 || (!brief && reachPx < thresholds.tapDriftPx)) this.#measured++;
    if (track.windows === 0) return;
    const shake = this.#shakeOf(track, contact);
    const { size, excess } = shake;
    if (excess > this.#worst.excess) this.#worst = shake;
    if (excess > 1) this.#shaky.add(() => contact.atStart(`shook by ±${surface.say(size)}`));
    else if (excess > this.#worstSteady.excess) this.#worstSteady = shake;
  }

  result(others: Others): CheckResult {
    const code = "jitter";
    const { surface } = this.#state;
    const [hiding] = axisFaults(others, "frozen", "coarse");
    if (hiding) {
      const message = `Cannot be measured while the ${hiding.axis} axis is ${hiding.kind}.`;
      return { code, status: "untested", message };
    }
    const shaky = this.#shaky.count;
    const faulty = shaky > 0 && shaky >= this.#measured * SHAKY_SHARE;
    if (!faulty && this.#zigzags.count >= Math.max(ZIGZAG.taps, this.#shortTaps * ZIGZAG.share)) {
      return this.#zigzagResult();
    }
    if (this.#measured === 0) {
      const message = "Needs a held finger or a slow drag; record one of a second or more.";
      return { code, status: "untested", message };
    }
    const { size: shake, excess } = faulty ? this.#worst : this.#worstSteady;
    const limit = excess > 0 ? shake / excess : this.#stillLimit();
    const measure = { value: round(shake, 2), unit: surface.unit };
    const hint = surface.unit === "px" &&
      `Give ${surface.bounds ? "" : "--screen WxH and "}--size WxHmm to judge it in millimetres.`;
    if (!faulty) {
      const steady = counted(this.#measured - shaky, "touch");
      const message = sentences(
        shake > 0
          ? `Positions shook by at most ±${surface.say(shake)} in ${steady}.`
          : `No shake in ${steady}.`,
        shaky > 0 && `Only ${shaky} shook more.`,
        hint,
      );
      if (hint) return { code, status: "untested", message, ...measure };
      return { code, status: "pass", message, ...measure, limit: round(limit, 2) };
    }
    return {
      code,
      status: "warn",
      message: sentences(
        `${shaky} of ${counted(this.#measured, "touch")} shook, by up to ±${surface.say(shake)};`,
        `the limit is ±${surface.say(limit)}.`,
        this.#tapsLost > 0 && `${counted(this.#tapsLost, "tap")} shook too far to count.`,
        hint,
      ),
      ...measure,
      limit: round(limit, 2),
      evidence: this.#shaky.sorted,
      advice: this.#advice(),
    };
  }

  #advice(): string {
    return `Run ${this.#state.record.guided} on battery. If the shake goes, it is the charger or ` +
      "the grounding; if it stays, look at the panel's firmware and its noise filter.";
  }

  #zigzagged(contact: Contact): void {
    const { surface } = this.#state;
    const size = surface.measure(contact.reachPx, 0) / 2;
    if (size <= this.#limitAt(contact, 1)) return;
    this.#widestZigzag = Math.max(this.#widestZigzag, size);
    this.#zigzags.add(() => contact.atStart(`shook by ±${surface.say(size)}`));
  }

  #zigzagResult(): CheckResult {
    const { surface } = this.#state;
    return {
      code: "jitter",
      status: "warn",
      message: `${counted(this.#tapsLost, "tap")} shook too far to count, by up to ` +
        `±${surface.say(this.#widestZigzag)}; the limit is ±${surface.say(this.#stillLimit())}.`,
      value: round(this.#widestZigzag, 2),
      unit: surface.unit,
      limit: round(this.#stillLimit(), 2),
      evidence: this.#zigzags.sorted,
      advice: this.#advice(),
    };
  }

  #measure(track: Track, contact: Contact): void {
    if (!track.window.measure()) return;
    track.windows++;
    const { peak, noisy, moving } = track.window;
    if (track.windows > 1) track.wander += peak ** 2;
    if (!noisy) return;
    track.noise += peak ** 2;
    track.noiseExcess += (peak / this.#limitAt(contact, moving ? this.#movingFactor : 1)) ** 2;
  }

  #shakeOf(track: Track, contact: Contact): Shake {
    const { windows, noise, noiseExcess } = track;
    const { surface } = this.#state;
    const shake = { size: Math.sqrt(noise / windows), excess: Math.sqrt(noiseExcess / windows) };
    const cameBack = surface.between(contact, contact.start) <= surface.limit(HELD);
    if (!cameBack || this.#hasStrayed(contact)) return shake;
    const size = Math.max(wanderOf(track), wanderOf(track.slow));
    const excess = size / this.#limitAt(contact, LOOSER);
    return excess > shake.excess ? { size, excess } : shake;
  }

  #hasStrayed({ reachPx }: Contact): boolean {
    const { surface } = this.#state;
    return surface.measure(reachPx, 0) > 3 * surface.limit(HELD);
  }

  #limitAt(contact: Contact, factor: number): number {
    const atEdge = this.#state.surface.isNearEdge(contact);
    return this.#stillLimit() * factor * (atEdge ? LOOSER : 1);
  }

  #stillLimit(): number {
    const { surface, thresholds } = this.#state;
    const limit = surface.limit(STILL);
    // Rounding to whole pixels is no shake; and in pixels, one is a fault only as it nears spoiling a tap.
    return Math.max(limit, surface.unit === "mm" ? surface.scaleX : thresholds.tapDriftPx / 3);
  }
}

function emptied(window: ShakeWindow = new ShakeWindow()): ShakeWindow {
  window.clear();
  return window;
}

function wanderOf({ windows, wander }: { windows: number; wander: number }): number {
  return windows < 2 ? 0 : Math.sqrt(wander / (windows - 1));
}

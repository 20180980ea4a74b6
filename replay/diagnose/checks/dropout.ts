import { counted } from "../../../recorder/base/counted.ts";
import { length, type Point } from "../../../recorder/base/geometry.ts";
import { MAX_CONTACTS } from "../../../recorder/trace/limits.ts";
import type { Check } from "../check.ts";
import type { Contact } from "../contact.ts";
import type { CheckResult } from "../diagnosis.ts";
import { RETURN_MS } from "../ghost/patterns.ts";
import { Skips } from "../skips.ts";
import type { Span } from "../surface.ts";
import { resultOf, Tally } from "../tally.ts";
import type { TraceState } from "../trace_state.ts";
import { duration, sentences, times } from "../wording.ts";

const CHECK = { code: "dropout", unit: "breaks" } as const;

/** A contact that has gone this far is a stroke; one that has lasted this long, a hold. */
const STROKE: Span = { mm: 3, share: 0.008 };
const HOLD_MS = 100;

/** A writer's lift between strokes takes longer than the first; a dead strip can take the second. */
const QUICK_GAP_MS = 80;
const LONGEST_GAP_MS = 200;

/** How near to where it was heading the finger must come back, and the cosine of its turn. */
const NEAR: Span = { mm: 4, share: 0.01 };
const QUICK = { missShare: 0.7, cosine: 0.5 };
const SLOW = { missShare: 0.35, cosine: 0.94 };

/**
 * A slow finger can take this long over a dead strip of this width. A person who draws dashes does
 * the same, so such breaks count only when this many of them are at one strip.
 */
const CRAWL = { longestMs: 1000, widest: { mm: 25, share: 0.06 }, cosine: 0.8, breaks: 3 };

/**
 * A quick writer's next stroke, or a typist's next tap, can come back like this by chance. So breaks
 * of this long, and those of a tap, count only beside others, or in this share of all contacts.
 */
const BY_CHANCE = { gapMs: 65, share: 0.04 };

/** It goes on no more than this many times faster or slower. */
const PACE_FACTOR = 4;

/** Speed is measured over at least this long, so that noise does not steer it. */
const HEADING_MS = 30;

const AT_REST: Point = { x: 0, y: 0 };

interface Moment {
  x: number;
  y: number;
  timeMs: number;
}

interface Track {
  /** Two earlier places, of which `older` is at least `HEADING_MS` before `newer`. */
  older: Moment;
  newer: Moment;
  /** The lifted stroke that this contact will have continued, if it heads the same way. */
  resumes: { lift: Lift; cosine: number; tally: Tally } | undefined;
}

interface Lift {
  contact: Contact;
  /** Pixels a millisecond; zero unless it was a stroke. */
  speedX: number;
  speedY: number;
  resumed: boolean;
}

/** Whether a finger was lost for a moment and came back as a new contact. */
export class DropoutCheck implements Check {
  readonly #state: TraceState;
  readonly #breaks = new Tally();
  readonly #doubtful = new Tally();
  readonly #crawls = new Tally();
  readonly #tracks: Track[] = [];
  readonly #lifts: Lift[] = [];
  readonly #skips: Skips;
  #tested = 0;

  constructor(state: TraceState) {
    this.#state = state;
    this.#skips = new Skips(state.surface);
  }

  landed(contact: Contact): void {
    const { x, y, timeMs } = contact;
    const track: Track = { older: { x, y, timeMs }, newer: { x, y, timeMs }, resumes: undefined };
    this.#tracks[contact.slot] = track;
    this.#forget();
    if (!contact.seenLanding || contact.guessed) return;
    // The latest lift is the likeliest.
    for (let n = this.#lifts.length - 1; n >= 0; n--) this.#consider(this.#lifts[n], contact);
  }

  moved(contact: Contact): void {
    const track = this.#tracks[contact.slot];
    if (contact.timeMs - track.newer.timeMs >= HEADING_MS) {
      const spare = track.older;
      track.older = track.newer;
      track.newer = spare;
      spare.x = contact.x;
      spare.y = contact.y;
      spare.timeMs = contact.timeMs;
    }
    if (track.resumes) this.#follow(contact, track);
  }

  /** Once a contact has shown its heading, settles whether it continues the lifted stroke. */
  #follow(contact: Contact, track: Track): void {
    const { surface } = this.#state;
    if (surface.between(contact, contact.start) < surface.limit(STROKE) / 2) return;
    const { lift, cosine, tally } = track.resumes!;
    track.resumes = undefined;
    const [dx, dy] = [contact.x - contact.start.x, contact.y - contact.start.y];
    const [travelPx, speed] = [length(dx, dy), length(lift.speedX, lift.speedY)];
    const pace = travelPx / (contact.durationMs * speed);
    const sameWay = dx * lift.speedX + dy * lift.speedY >= cosine * travelPx * speed;
    if (sameWay && pace <= PACE_FACTOR && pace >= 1 / PACE_FACTOR) {
      this.#record(lift, contact, tally);
    }
  }

  ended(contact: Contact): void {
    if (!contact.lifted || contact.guessed) return;
    const stroke = this.#isStroke(contact);
    if (!stroke && contact.seenLanding && contact.durationMs < HOLD_MS) return;
    this.#tested++;
    const speed = stroke ? finalSpeed(contact, this.#tracks[contact.slot]) : AT_REST;
    const lift = { contact, speedX: speed.x, speedY: speed.y, resumed: false };
    this.#lifts.push(lift);
    // Some panels report a lift late, after the finger has come back.
    for (const other of this.#state.live.values()) {
      const sinceMs = other.startMs - contact.timeMs;
      if (other !== contact && sinceMs >= 0 && sinceMs <= QUICK_GAP_MS) this.#consider(lift, other);
    }
  }

  result(): CheckResult {
    const { code } = CHECK;
    const strip = this.#skips.suspicion();
    const crawled = strip !== undefined && strip.skips >= CRAWL.breaks;
    const sure = crawled || this.#breaks.count > 0 ||
      this.#doubtful.count >= this.#state.contacts * BY_CHANCE.share;
    const breaks = sure ? this.#breaks.plus(this.#doubtful) : this.#breaks;
    const found = resultOf(CHECK, [{
      tally: crawled ? breaks.plus(this.#crawls) : breaks,
      status: "warn",
      message: (count) =>
        sentences(
          `A touch broke off and went on as a new contact ${times(count)}.`,
          strip?.message,
        ),
      advice: "Drags will drop what they carry. Clean the glass, take off any protector and try " +
        `on battery. To see whether a strip of the panel is dead, run ${this.#state.record.guided}.`,
      regions: strip?.regions,
    }]);
    if (found) return found;
    if (this.#doubtful.count > 0) {
      const message = `A touch may have broken off ${times(this.#doubtful.count)}, but a quick ` +
        "hand does that too; record a few long drags.";
      return { code, status: "untested", message };
    }
    const tested = this.#tested +
      [...this.#state.live.values()].filter((contact) => this.#isStroke(contact)).length;
    return tested > 0
      ? { code, status: "pass", message: `No break in ${counted(tested, "longer touch")}.` }
      : { code, status: "untested", message: "Needs strokes; record a few long drags." };
  }

  /** Notes whether a contact landed where a lifted one should have come back. */
  #consider(lift: Lift, next: Contact): void {
    const { surface, justDropped } = this.#state;
    const { contact, speedX, speedY } = lift;
    if (justDropped) return;
    const gapMs = next.startMs - contact.endMs;
    const near = surface.limit(NEAR);
    const away = surface.between(contact, next.start);
    if (gapMs <= RETURN_MS && away <= near / 2) {
      const tap = contact.durationMs < this.#state.thresholds.holdMs && !this.#isStroke(contact);
      return this.#record(lift, next, tap ? this.#doubtful : this.#breaks);
    }
    const aheadMs = next.startMs - contact.timeMs;
    const ahead = surface.measure(speedX, speedY) * aheadMs;
    if (ahead <= 0) return;
    if (aheadMs > LONGEST_GAP_MS) {
      if (aheadMs > CRAWL.longestMs || away > surface.limit(CRAWL.widest)) return;
      const dx = next.start.x - contact.x;
      const dy = next.start.y - contact.y;
      const onward =
        dx * speedX + dy * speedY > CRAWL.cosine * length(dx, dy) * length(speedX, speedY);
      if (!onward) return;
      this.#tracks[next.slot].resumes ??= { lift, cosine: CRAWL.cosine, tally: this.#crawls };
      return;
    }
    const expected = { x: contact.x + speedX * aheadMs, y: contact.y + speedY * aheadMs };
    const miss = surface.between(expected, next.start);
    // A quick return may also be where the finger left: a panel can hold its last position.
    const [{ missShare, cosine }, slack] = gapMs <= QUICK_GAP_MS ? [QUICK, near] : [SLOW, 0];
    if (miss > slack + ahead * missShare && away > slack) return;
    const tally = gapMs > BY_CHANCE.gapMs ? this.#doubtful : this.#breaks;
    this.#tracks[next.slot].resumes ??= { lift, cosine, tally };
  }

  #isStroke(contact: Contact): boolean {
    const { surface } = this.#state;
    return surface.between(contact, contact.start) >= surface.limit(STROKE) ||
      surface.measure(contact.reachPx, 0) >= 2 * surface.limit(STROKE);
  }

  #forget(): void {
    const oldestMs = this.#state.nowMs - CRAWL.longestMs;
    while (this.#lifts[0]?.contact.endMs < oldestMs || this.#lifts.length > MAX_CONTACTS) {
      this.#lifts.shift();
    }
  }

  #record(lift: Lift, next: Contact, tally: Tally): void {
    if (lift.resumed) return;
    this.#tracks[next.slot].resumes = undefined;
    lift.resumed = true;
    const { contact } = lift;
    const { surface } = this.#state;
    const away = surface.between(contact, next.start);
    this.#skips.add({ t: contact.timeMs, from: { x: contact.x, y: contact.y }, to: next.start });
    tally.add(() =>
      contact.atLatest(
        `gone for ${duration(Math.max(0, next.startMs - contact.endMs))}, back ` +
          `${surface.say(away)} away as contact ${next.id}`,
      )
    );
  }
}

/** The way that it was heading, at the speed of its last step if it was gathering pace. */
function finalSpeed(contact: Contact, { older }: Track): Point {
  const overMs = contact.timeMs - older.timeMs;
  if (overMs <= 0) return AT_REST;
  const speedX = (contact.x - older.x) / overMs;
  const speedY = (contact.y - older.y) / overMs;
  const pace = (contact.stepX * speedX + contact.stepY * speedY) /
    (contact.stepMs * (speedX * speedX + speedY * speedY));
  const factor = pace > 1 ? Math.min(pace, 2) : 1;
  return { x: speedX * factor, y: speedY * factor };
}

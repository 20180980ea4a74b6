import type { Contact } from "../contact.ts";
import type { Evidence } from "../diagnosis.ts";
import type { Range } from "../geometry.ts";
import { median } from "../statistics.ts";
import { Tally } from "../tally.ts";
import type { Ruler } from "./ruler.ts";
import type { Symptom } from "./symptom.ts";

/** No register is so small that it wraps sooner. */
const LEAST_PX = 48;

/** A leap is this many times the finger's own step, and the other axis's. */
const SUDDEN = 3;

/** A leap's ends lie within this many of the finger's steps of the range's, or this share of it. */
const SLACK = { steps: 2.5, share: 0.04 };

const KEPT_LEAPS = 64;

interface Leap extends Range {
  contact: Contact;
  /** The contact's count of steps, and its speed in pixels a report. */
  step: number;
  pacePx: number;
  evidence: Evidence;
  /** The next report leapt back, as it does after a spike. */
  undone: boolean;
}

/** Looks for leaps from one end of all that an axis reports to the other, as when it overflows. */
export class Wraps {
  /** A shorter step is no wrap. */
  readonly leastPx = LEAST_PX;
  readonly #ruler: Ruler;
  readonly #leaps: Leap[] = [];

  constructor(ruler: Ruler) {
    this.#ruler = ruler;
  }

  add(contact: Contact): void {
    const { along, aside, priorAlong, priorAside } = this.#ruler.stepsOf(contact);
    const sizePx = Math.abs(along);
    const before = this.#leaps.findLast((leap) => leap.contact === contact);
    if (before?.step === contact.steps - 1 && along * priorAlong < 0) {
      before.undone = true;
      return;
    }
    const pacePx = Math.abs(priorAlong);
    const steadyAside = Math.abs(aside - priorAside) * SUDDEN < sizePx;
    // A finger that overflows was heading away from where it comes back.
    const headedOut = along * priorAlong < 0 || pacePx * SUDDEN ** 3 < sizePx;
    if (!steadyAside || !headedOut || pacePx * SUDDEN > sizePx) return;
    const valuePx = contact[this.#ruler.axis];
    const [fromPx, toPx] = along > 0 ? [valuePx - along, valuePx] : [valuePx, valuePx - along];
    const originPx = this.#ruler.range?.fromPx ?? 0;
    // An unsigned register starts again at 0, and a signed one as far below it.
    const offPx = Math.min(Math.abs(fromPx - originPx), Math.abs(fromPx + toPx - 2 * originPx));
    if (offPx > slackPx(pacePx, sizePx) || this.#leaps.length === KEPT_LEAPS) return;
    const note = `${this.#ruler.axis} leapt from ${Math.round(valuePx - along)}`;
    const evidence = contact.atLatest(note);
    this.#leaps.push({
      fromPx,
      toPx,
      contact,
      step: contact.steps,
      pacePx,
      evidence,
      undone: false,
    });
  }

  /** `seen` is all that the axis reported. */
  symptom(seen: Range): Symptom | undefined {
    const spanPx = seen.toPx - seen.fromPx;
    const leaps = this.#leaps.filter(({ fromPx, toPx, pacePx, undone }) =>
      !undone && spanPx - (toPx - fromPx) <= slackPx(pacePx, spanPx)
    );
    // A stale landing can be anywhere, and shows no heading.
    if (!leaps.some(({ step }) => step > 1)) return undefined;
    const tally = new Tally();
    for (const { evidence } of leaps) tally.add(() => evidence);
    const pacePx = median(leaps.map((leap) => leap.pacePx));
    const likely = { fromPx: seen.toPx, toPx: seen.toPx + slackPx(pacePx, spanPx) };
    const valuePx = this.#ruler.powerOfTwoIn(likely) ?? seen.toPx;
    return { kind: "wrapped", valuePx, tally, beyond: { fromPx: valuePx } };
  }
}

function slackPx(pacePx: number, spanPx: number): number {
  return Math.max(SLACK.steps * pacePx, SLACK.share * spanPx);
}

import type { TraceEvent } from "../../trace/events.ts";
import type { TraceHeader } from "../../trace/header.ts";
import type { ParserContext } from "../../trace/line_parser.ts";

/** Some minutes of a touchpad, in a few tens of megabytes. */
const MAX_HELD_EVENTS = 200_000;

/** Losses before the first finger wait for the header; a few prove the fault as well as all. */
const MAX_EARLY_EVENTS = 100;

/** What is known of a device when its first finger lands. */
export interface Offer {
  header: TraceHeader;
  /** Higher is more like a touchscreen. */
  rank: number;
  /** No better device can follow, so there is no need to wait for one. */
  final: boolean;
}

/** One device's events, until it is chosen or passed over. */
export interface Contender {
  offer(): Offer;
  /** Called before its header is given. */
  onChosen(): void;
}

/** Passes on the events of one device: the most like a touchscreen, and of those the first touched. */
export class DeviceChoice {
  chosen: Contender | undefined;
  readonly #output: Pick<ParserContext, "begin" | "emit">;
  readonly #held = new Map<Contender, TraceEvent[]>();
  #best: { contender: Contender; offer: Offer } | undefined;
  readonly #beaten = new Set<Contender>();

  constructor(output: Pick<ParserContext, "begin" | "emit">) {
    this.#output = output;
  }

  /** Whether any device has been touched. */
  get hasTouches(): boolean {
    return this.#best !== undefined;
  }

  emit(contender: Contender, event: TraceEvent): void {
    if (this.chosen) return void (this.chosen === contender && this.#output.emit(event));
    if (this.#beaten.has(contender)) return;
    const held = this.#held.get(contender) ?? [];
    this.#held.set(contender, held);
    if (this.#best?.contender === contender) {
      if (held.push(event) >= MAX_HELD_EVENTS) this.finish();
    } else if (event.type === "touch") {
      held.push(event);
      this.#consider(contender);
    } else if (held.length < MAX_EARLY_EVENTS) held.push(event);
  }

  /** Settles for the best so far. */
  finish(): void {
    if (this.chosen || !this.#best) return;
    const { contender, offer } = this.#best;
    this.chosen = contender;
    contender.onChosen();
    this.#output.begin(offer.header);
    for (const event of this.#held.get(contender)!) this.#output.emit(event);
    this.#held.clear();
  }

  #consider(contender: Contender): void {
    const offer = contender.offer();
    const wins = !this.#best || offer.rank > this.#best.offer.rank;
    const loser = wins ? this.#best?.contender : contender;
    if (loser) {
      this.#beaten.add(loser);
      this.#held.delete(loser);
    }
    if (!wins) return;
    this.#best = { contender, offer };
    if (offer.final) this.finish();
  }
}

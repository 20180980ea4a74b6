import type { TouchSample } from "../../../recorder/trace/events.ts";
import { Trail, type TrailEnding } from "./trail.ts";

/** How much of something was in the trace, and how much of it is in the report. */
export interface Share {
  seen: number;
  kept: number;
}

/** The trails that were kept, in the order of landing. */
export interface KeptTrails {
  trails: Trail[];
  samples: Share;
  contacts: Share;
}

interface Entry {
  trail: Trail;
  serial: number;
}

/** Thinning goes this far under the limit, so that it is seldom needed. */
const THINNED_SHARE = 0.75;

/**
 * Sorts samples into trails, holding at most `maxSamples` of them. Past that it thins the whole
 * trace evenly: the insides of trails while they are most of what is held, else whole contacts.
 */
export class TrailKeeper {
  readonly #maxSamples: number;
  readonly #live = new Map<number, Entry>();
  readonly #busyLanes: boolean[] = [];
  readonly #samples: Share = { seen: 0, kept: 0 };
  #entries: Entry[] = [];
  #contacts = 0;
  #sampleStride = 1;
  #contactStride = 1;

  constructor(maxSamples: number) {
    this.#maxSamples = maxSamples;
  }

  /** `t` is the trace's clock, which unlike the sample's own time never steps back. */
  push(sample: TouchSample, t: number): void {
    const { id, phase } = sample;
    if (phase === "down") this.#end(id, "replaced", t);
    const entry = this.#live.get(id) ?? this.#begin(id);
    this.#samples.seen++;
    if (this.#keeps(entry)) {
      const before = entry.trail.points.length;
      entry.trail.add(sample, { t, stride: this.#sampleStride });
      this.#samples.kept += entry.trail.points.length - before;
    }
    if (phase === "up" || phase === "cancel") this.#end(id, phase, t);
    if (this.#samples.kept > this.#maxSamples) this.#thin();
  }

  finish(endT: number): KeptTrails {
    for (const id of this.#live.keys()) this.#end(id, "open", endT);
    const trails = this.#entries.map(({ trail }) => trail);
    const contacts = { seen: this.#contacts, kept: trails.length };
    return { trails, samples: this.#samples, contacts };
  }

  #keeps({ serial }: Entry): boolean {
    return serial % this.#contactStride === 0;
  }

  #begin(id: number): Entry {
    let lane = 0;
    while (this.#busyLanes[lane]) lane++;
    this.#busyLanes[lane] = true;
    const entry = { trail: new Trail(id, lane), serial: this.#contacts++ };
    this.#live.set(id, entry);
    if (this.#keeps(entry)) this.#entries.push(entry);
    return entry;
  }

  #end(id: number, ending: TrailEnding, t: number): void {
    const trail = this.#live.get(id)?.trail;
    if (!trail) return;
    trail.ending = ending;
    trail.endT = t;
    this.#busyLanes[trail.lane] = false;
    this.#live.delete(id);
  }

  #thin(): void {
    while (this.#samples.kept > this.#maxSamples * THINNED_SHARE) {
      // However long the stride, a trail keeps its two ends and one point between them.
      if (this.#samples.kept > this.#entries.length * 4) {
        this.#sampleStride *= 2;
        for (const { trail } of this.#entries) trail.thin(this.#sampleStride);
      } else {
        this.#contactStride *= 2;
        this.#entries = this.#entries.filter((entry) => this.#keeps(entry));
      }
      this.#samples.kept = this.#entries.reduce((sum, { trail }) => sum + trail.points.length, 0);
    }
  }
}

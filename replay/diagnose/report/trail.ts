import type { TouchSample } from "../../../recorder/trace/events.ts";

/** One kept sample of a contact. */
export interface TrailPoint extends Pick<TouchSample, "x" | "y" | "pressure" | "width" | "height"> {
  t: number;
  /** Its place among all of the contact's samples. */
  index: number;
  /** How sharply the path turns or changes speed here, which is what thinning keeps. */
  bendPx: number;
}

/** `replaced` is a second `down` for the same id; `open` is still down when the trace ends. */
export type TrailEnding = "up" | "cancel" | "replaced" | "open";

/** The path of one contact. Thinning keeps both ends, and the sharpest point of each stretch. */
export class Trail {
  readonly contact: number;
  /** The lowest row of the timeline that was free when the contact landed. */
  readonly lane: number;
  points: TrailPoint[] = [];
  endT = 0;
  ending: TrailEnding = "open";
  #previous: TrailPoint | undefined;

  constructor(contact: number, lane: number) {
    this.contact = contact;
    this.lane = lane;
  }

  /** `stride` is the length, in samples, of a stretch that keeps one point. */
  add({ x, y, pressure, width, height }: TouchSample, at: { t: number; stride: number }): void {
    const [previous, latest] = [this.#previous, this.points.pop()];
    if (latest) {
      if (previous) {
        latest.bendPx = Math.abs(previous.x - 2 * latest.x + x) +
          Math.abs(previous.y - 2 * latest.y + y);
      }
      this.#offer(latest, at.stride);
    }
    this.#previous = latest;
    const index = latest ? latest.index + 1 : 0;
    this.points.push({ t: at.t, x, y, pressure, width, height, index, bendPx: 0 });
  }

  thin(stride: number): void {
    const [points, latest] = [this.points, this.points.pop()!];
    this.points = [];
    for (const point of points) this.#offer(point, stride);
    this.points.push(latest);
  }

  #offer(point: TrailPoint, stride: number): void {
    const last = this.points.length - 1;
    const rival = last > 0 ? this.points[last] : undefined;
    if (!rival || Math.floor(rival.index / stride) !== Math.floor(point.index / stride)) {
      this.points.push(point);
    } else if (point.bendPx > rival.bendPx) this.points[last] = point;
  }
}

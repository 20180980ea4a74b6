import { around, type Point } from "../../base/geometry.ts";
import type { TouchSample } from "../../trace/events.ts";
import type { Painter } from "./painter.ts";
import { faded, THEME } from "./theme.ts";

// deno-fmt-ignore
const COLORS = [
  0x58b4ff, 0xff9f5a, 0x4fd69c, 0xf27fc4, 0xffd95c, 0xa995ff, 0x55dbe0, 0xff7b7b, 0xb5e061, 0xd5dce8,
];
const MOST_TRAILS = 24;
const MOST_POINTS = 400;
const FINGER_RADIUS = 26;

interface Trail {
  id: number;
  points: Point[];
  color: number;
  phase: TouchSample["phase"];
  /** Whether it belongs to an earlier set of touches. */
  old: boolean;
}

/** Where the latest fingers have been on the screen. */
export class Trails {
  #trails: Trail[] = [];

  add({ id, phase, x, y }: TouchSample): void {
    let trail = this.#trails.find((each) => each.id === id && isDown(each));
    if (!trail || phase === "down") {
      if (trail) trail.phase = "cancel";
      if (!this.#trails.some(isDown)) this.#trails.forEach((each) => each.old = true);
      const color = COLORS[this.#trails.filter(({ old }) => !old).length % COLORS.length];
      trail = { id, points: [], color, phase, old: false };
      if (this.#trails.push(trail) > MOST_TRAILS) {
        this.#trails.splice(Math.max(this.#trails.findIndex((each) => !isDown(each)), 0), 1);
      }
    }
    trail.phase = phase;
    const last = trail.points.at(-1);
    if (last?.x === x && last.y === y) return;
    if (trail.points.push({ x, y }) > MOST_POINTS) trail.points.shift();
  }

  /** Forgets the fingers that have lifted. */
  clear(): void {
    this.#trails = this.#trails.filter(isDown);
  }

  draw(painter: Painter): void {
    for (const trail of this.#trails) {
      const color = trail.old ? faded(trail.color, 0.35) : trail.color;
      const points = trail.points.map((point) => painter.fromScreen(point));
      const tip = points.at(-1)!;
      painter.line(points, { line: color, lineWidth: 4 });
      painter.circle(points[0], { radius: 6, fill: THEME.background, line: color, lineWidth: 2 });
      if (!isDown(trail)) {
        painter.circle(tip, {
          radius: 6,
          fill: trail.phase === "cancel" ? THEME.recording : color,
        });
        continue;
      }
      const ink = { fill: faded(color, 0.25), line: color, lineWidth: 3 };
      painter.circle(tip, { radius: FINGER_RADIUS, ...ink });
      const label = around(tip, { width: FINGER_RADIUS * 2, height: FINGER_RADIUS });
      painter.text(String(trail.id), { ...label, color: THEME.text, size: 14, bold: true });
    }
  }
}

function isDown({ phase }: Trail): boolean {
  return phase === "down" || phase === "move";
}

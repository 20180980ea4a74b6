import { distanceBetween, type Point, pointIn } from "../../base/geometry.ts";
import type { Painter } from "../drawing/painter.ts";
import { faded, THEME } from "../drawing/theme.ts";
import type { Attempt } from "./attempt.ts";
import type { Step } from "./steps.ts";

const TARGET_RADIUS = 30;
const FINGER_PITCH = 48;

/** The ends of a stroke, or a target twice, in the painter's units. */
export function spanOf(painter: Painter, step: Extract<Step, Point>): { from: Point; to: Point } {
  const to = step.task === "stroke" ? { x: step.toX, y: step.toY } : step;
  return { from: painter.fromScreen(step), to: painter.fromScreen(to) };
}

/** Draws what is to be touched, and how much of the task is done. */
export function drawTask(
  painter: Painter,
  { attempt, nowMs }: { attempt: Attempt; nowMs: number },
): void {
  const { step } = attempt;
  const progress = attempt.progress(nowMs);
  const color = progress === 1 ? THEME.good : THEME.accent;
  const middle = pointIn(painter.area, [0.5, 0.62]);
  switch (step.task) {
    case "idle":
      return drawRing(painter, { ...middle, radius: 44, progress, color });
    case "tap":
      return drawTarget(painter, { ...painter.fromScreen(step), color });
    case "hold":
      drawRing(painter, { ...painter.fromScreen(step), radius: 64, progress, color });
      return drawTarget(painter, { ...painter.fromScreen(step), color });
    case "stroke":
      return drawLane(painter, { ...spanOf(painter, step), color });
    case "fingers": {
      const pitch = Math.min(FINGER_PITCH, painter.area.width / (step.count + 1));
      for (let finger = 0; finger < step.count; finger++) {
        const center = { x: middle.x + (finger - (step.count - 1) / 2) * pitch, y: middle.y };
        const fill = finger < attempt.fingersDown ? color : THEME.background;
        painter.circle(center, { radius: pitch * 0.31, fill, line: color, lineWidth: 3 });
      }
    }
  }
}

function drawTarget(painter: Painter, { x, y, color }: Point & { color: number }): void {
  const ring = { radius: TARGET_RADIUS, fill: faded(color, 0.2), line: color, lineWidth: 3 };
  const [reach, hair] = [TARGET_RADIUS - 10, { line: THEME.text }];
  painter.circle({ x, y }, ring);
  painter.line([{ x: x - reach, y }, { x: x + reach, y }], hair);
  painter.line([{ x, y: y - reach }, { x, y: y + reach }], hair);
  painter.circle({ x, y }, { radius: 4, fill: THEME.text });
}

function drawRing(
  painter: Painter,
  { x, y, radius, progress, color }: Point & { radius: number; progress: number; color: number },
): void {
  const arc = Array.from({ length: Math.round(progress * 72) + 1 }, (_, at) => ({
    x: x + radius * Math.sin(at * Math.PI / 36),
    y: y - radius * Math.cos(at * Math.PI / 36),
  }));
  painter.circle({ x, y }, { radius, line: THEME.grid, lineWidth: 8 });
  painter.line(arc, { line: color, lineWidth: 8 });
}

/** A lane with chevrons that point from the target at its start to the ring at its end. */
function drawLane(
  painter: Painter,
  { from, to, color }: { from: Point; to: Point; color: number },
): void {
  const length = distanceBetween(from, to);
  const [alongX, alongY] = [(to.x - from.x) / length, (to.y - from.y) / length];
  const at = (along: number, aside: number): Point => ({
    x: from.x + alongX * along - alongY * aside,
    y: from.y + alongY * along + alongX * aside,
  });
  painter.line([from, to], { line: faded(color, 0.14), lineWidth: 44 });
  painter.line([from, to], { line: faded(color, 0.6) });
  for (let along = 90; along < length - 50; along += 80) {
    painter.line([at(along - 9, -9), at(along, 0), at(along - 9, 9)], {
      line: color,
      lineWidth: 3,
    });
  }
  painter.circle(to, { radius: 22, fill: THEME.background, line: color, lineWidth: 3 });
  drawTarget(painter, { ...from, color });
}

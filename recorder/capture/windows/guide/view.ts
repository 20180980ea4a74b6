import type { Painter } from "../../../../ffi/win32/painter.ts";
import {
  around,
  distanceBetween,
  type Point,
  pointIn,
  type Rect,
} from "../../../../ffi/win32/rect.ts";
import type { Attempt } from "../../guided/attempt.ts";
import type { GuidedFlow } from "../../guided/flow.ts";
import type { Step } from "../../guided/steps.ts";
import { faded, THEME } from "../theme.ts";

interface Words {
  title: string;
  hint: string;
}

const BOOKENDS = {
  opening: {
    title: "Take your hands off the screen",
    hint: "The test starts by itself and takes about two minutes.",
    footer: "Esc ends it at any time",
  },
  done: { title: "That is all", hint: "The test is complete.", footer: "This closes by itself" },
};

const CARD = { width: 600, height: 148 };
const TARGET_RADIUS = 30;
/** The countdown to giving a step up is shown only this near its end. */
const WARNING_SECONDS = 4;

/** Draws what the person is to do now. */
export function drawGuide(
  painter: Painter,
  { flow, nowMs }: { flow: GuidedFlow; nowMs: number },
): void {
  const { state, steps } = flow;
  painter.box(painter.area, { fill: THEME.background });
  if (state.stage !== "step") {
    const card = around(pointIn(painter.area, [0.5, 0.45]), cardFor(painter));
    return drawWords(painter, { card, ...BOOKENDS[state.stage] });
  }
  const { attempt, index } = state;
  const { step } = attempt;
  const progress = attempt.progress(nowMs);
  const secondsLeft = attempt.secondsLeft(nowMs) ?? Infinity;
  drawWords(painter, {
    card: cardFor(painter, "x" in step ? spanOf(painter, step) : undefined),
    ...wordsFor(step, progress === 1),
    footer: secondsLeft <= WARNING_SECONDS
      ? `No touch has arrived. Moving on in ${secondsLeft}`
      : `Step ${index + 1} of ${steps.length}   ·   Esc to finish`,
  });
  drawTask(painter, { attempt, progress });
  const bar = { ...painter.area, height: 4 };
  painter.box(bar, { fill: THEME.grid });
  painter.box({ ...bar, width: bar.width * (index + 1) / steps.length }, { fill: THEME.accent });
}

function wordsFor(step: Step, done: boolean): Words {
  const lift = (hint: string): string => done ? "Good. Now let go." : hint;
  switch (step.task) {
    case "idle":
      return { title: "Keep your hands off", hint: "Watching for touches that nobody made." };
    case "tap":
      return { title: "Tap the target", hint: "Once, in its very centre." };
    case "hold":
      return {
        title: "Press and hold the target",
        hint: lift("Keep still until the ring is full."),
      };
    case "stroke":
      return { title: "Drag along the line", hint: lift("Slowly and straight, without lifting.") };
    case "fingers":
      return {
        title: `Put ${step.count} fingers on the screen`,
        hint: lift("Spread them out, and keep them all down."),
      };
  }
}

/** Where the words go, to keep clear of what is to be touched. */
function cardFor({ area }: Painter, task?: { from: Point; to: Point }): Rect {
  const isMidway = (value: number, whole: number): boolean => Math.abs(value / whole - 0.5) < 0.1;
  const split = task && isMidway(task.from.x, area.width) && task.from.y !== task.to.y;
  const raised = !task || isMidway(task.from.y, area.height);
  const width = Math.min(CARD.width, area.width * (split ? 0.42 : 0.9));
  const center = pointIn(area, [split ? 0.24 : 0.5, raised ? 0.28 : 0.5]);
  return around(center, { width, height: CARD.height * width / CARD.width });
}

function drawWords(
  painter: Painter,
  { card, title, hint, footer }: Words & { card: Rect; footer: string },
): void {
  const scale = card.width / CARD.width;
  const line = (middle: number, size: number): Rect & { size: number } => ({
    ...card,
    y: card.y + (middle - size) * scale,
    height: size * 2 * scale,
    size: size * scale,
  });
  painter.box(card, { fill: THEME.panel, radius: 16 });
  painter.text(title, { ...line(41, 30), color: THEME.text, bold: true });
  painter.text(hint, { ...line(79, 17), color: THEME.text });
  painter.text(footer, { ...line(116, 14), color: THEME.quiet });
}

/** The ends of a stroke, or a target twice, in the painter's units. */
function spanOf(painter: Painter, step: Extract<Step, Point>): { from: Point; to: Point } {
  const to = step.task === "stroke" ? { x: step.toX, y: step.toY } : step;
  return { from: painter.fromScreen(step), to: painter.fromScreen(to) };
}

function drawTask(
  painter: Painter,
  { attempt, progress }: { attempt: Attempt; progress: number },
): void {
  const { step } = attempt;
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
    case "fingers":
      for (let finger = 0; finger < step.count; finger++) {
        const center = { x: middle.x + (finger - (step.count - 1) / 2) * 48, y: middle.y };
        const fill = finger < attempt.fingersDown ? color : THEME.background;
        painter.circle(center, { radius: 15, fill, line: color, lineWidth: 3 });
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

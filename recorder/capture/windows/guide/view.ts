import type { Painter } from "../../../../ffi/win32/painter.ts";
import { around, type Point, pointIn, type Rect } from "../../../base/geometry.ts";
import { THEME } from "../../drawing/theme.ts";
import type { GuidedFlow } from "../../guided/flow.ts";
import { drawTask, spanOf } from "../../guided/task_view.ts";
import { guideWords, type Words } from "../../guided/words.ts";

const FOOTERS = { opening: "Esc ends it at any time", done: "This closes by itself" };
const CARD = { width: 600, height: 148 };

/** Draws what the person is to do now. */
export function drawGuide(
  painter: Painter,
  { flow, nowMs }: { flow: GuidedFlow; nowMs: number },
): void {
  const { state, steps } = flow;
  const words = guideWords(flow, nowMs);
  if (state.stage !== "step") {
    return drawNotice(painter, { ...words, footer: FOOTERS[state.stage] });
  }
  const { attempt, index } = state;
  const { step } = attempt;
  painter.box(painter.area, { fill: THEME.background });
  drawWords(painter, {
    ...words,
    card: cardFor(painter, "x" in step ? spanOf(painter, step) : undefined),
    footer: words.warning ?? `${words.place}   ·   Esc to finish`,
  });
  drawTask(painter, { attempt, nowMs });
  const bar = { ...painter.area, height: 4 };
  painter.box(bar, { fill: THEME.grid });
  painter.box({ ...bar, width: bar.width * (index + 1) / steps.length }, { fill: THEME.accent });
}

/** Fills the window with words alone. */
export function drawNotice(painter: Painter, words: Words & { footer: string }): void {
  painter.box(painter.area, { fill: THEME.background });
  drawWords(painter, {
    ...words,
    card: around(pointIn(painter.area, [0.5, 0.45]), cardFor(painter)),
  });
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

import type { Painter } from "../../../../ffi/win32/painter.ts";
import { around, type Point, pointIn, type Rect } from "../../../base/geometry.ts";
import { faded, THEME } from "../../drawing/theme.ts";
import type { Trails } from "../../drawing/trails.ts";
import type { Caption } from "../../sink.ts";
import { CANVAS_FACTOR } from "./panning.ts";

/** The words at the two ends of the top bar. */
export interface Labels {
  title: string;
  hint: string;
}

export interface CanvasState {
  labels: Labels;
  /** The canvas's corner, in pixels. */
  offset: Point;
  trails: Trails;
  /** Newest first. */
  captions: readonly Caption[];
  elapsedSeconds: number;
  status: string;
  /** Shown until there has been a touch. */
  invitation: string | undefined;
}

const COLUMNS = 16;
const ROWS = 10;
const BAR_HEIGHT = 44;
const MARGIN = 20;
const MAP_WIDTH = 104;
const CARD = { width: 460, height: 76 };

export function drawCanvas(painter: Painter, state: CanvasState): void {
  const { area } = painter;
  const canvas = {
    x: painter.fromPixels(state.offset.x),
    y: painter.fromPixels(state.offset.y),
    width: area.width * CANVAS_FACTOR,
    height: area.height * CANVAS_FACTOR,
  };
  painter.box(area, { fill: THEME.background });
  drawGrid(painter, canvas);
  drawMap(painter, canvas);
  drawCaptions(painter, state.captions);
  if (state.invitation) {
    const box = around(pointIn(area, [0.5, 0.5]), { width: Math.min(640, area.width), height: 72 });
    painter.box(box, { fill: THEME.panel, radius: 12 });
    painter.text(state.invitation, { ...box, color: THEME.text, size: 20 });
  }
  drawBar(painter, state);
  state.trails.draw(painter);
}

/** Cells named as on a map, so that the eye can tell how far a pan has gone. */
function drawGrid(painter: Painter, canvas: Rect): void {
  const { area } = painter;
  const [width, height] = [canvas.width / COLUMNS, canvas.height / ROWS];
  for (let row = 0; row < ROWS; row++) {
    for (let column = 0; column < COLUMNS; column++) {
      const { x, y } = pointIn(canvas, [column / COLUMNS, row / ROWS]);
      if (x + width < 0 || y + height < 0 || x > area.width || y > area.height) continue;
      painter.line([{ x, y: y + height }, { x, y }, { x: x + width, y }], { line: THEME.grid });
      const label = { x: x + 8, y: y + 4, width: 40, height: 18, align: "left", size: 11 } as const;
      painter.text(`${String.fromCharCode(65 + column)}${row + 1}`, {
        ...label,
        color: THEME.edge,
      });
    }
  }
  painter.box(canvas, { line: faded(THEME.accent, 0.6), lineWidth: 6 });
}

function drawMap(painter: Painter, canvas: Rect): void {
  const { area } = painter;
  const scale = MAP_WIDTH / canvas.width;
  const height = canvas.height * scale;
  const [x, y] = [area.width - MARGIN - MAP_WIDTH, area.height - MARGIN - height];
  painter.box({ x, y, width: MAP_WIDTH, height }, { fill: THEME.panel, line: THEME.edge });
  const seen = { x: x - canvas.x * scale, y: y - canvas.y * scale };
  painter.box({ ...seen, width: area.width * scale, height: area.height * scale }, {
    fill: faded(THEME.accent, 0.25),
    line: THEME.accent,
  });
}

function drawCaptions(painter: Painter, [latest, ...earlier]: readonly Caption[]): void {
  if (!latest) return;
  const earlierHeight = earlier.length && earlier.length * 20 + 8;
  const top = painter.area.height - MARGIN - CARD.height;
  const card = { x: MARGIN, y: top - earlierHeight, ...CARD, height: CARD.height + earlierHeight };
  painter.box(card, { fill: THEME.panel, radius: 12 });
  const line = { x: MARGIN + 18, width: CARD.width - 36, height: 20, align: "left" } as const;
  earlier.forEach(({ title }, age) =>
    painter.text(title, { ...line, y: top - 16 - age * 20, color: THEME.quiet, size: 13 })
  );
  const headline = { ...line, y: top + 8, height: 36, size: 24, bold: true };
  painter.text(latest.title, { ...headline, color: THEME.text });
  painter.text(latest.detail, { ...line, y: top + 44, color: THEME.accent, size: 13 });
}

function drawBar(painter: Painter, { elapsedSeconds, status, labels }: CanvasState): void {
  const bar = { ...painter.area, height: BAR_HEIGHT };
  const seconds = String(elapsedSeconds % 60).padStart(2, "0");
  const title = `${labels.title}  ${Math.floor(elapsedSeconds / 60)}:${seconds}`;
  const quiet = { color: THEME.quiet, size: 13 };
  painter.box(bar, { fill: THEME.panel });
  painter.circle({ x: MARGIN + 6, y: BAR_HEIGHT / 2 }, { radius: 6, fill: THEME.recording });
  const heading = { ...bar, x: MARGIN + 22, align: "left", size: 15, bold: true } as const;
  painter.text(title, { ...heading, color: THEME.text });
  painter.text(status, { ...bar, ...quiet, x: 200, width: bar.width - 340, align: "left" });
  painter.text(labels.hint, { ...bar, ...quiet, width: bar.width - MARGIN, align: "right" });
}

import * as win from "./bindings/constants.ts";
import { wide } from "../struct.ts";
import { gdi32, user32 } from "./bindings/libraries.ts";
import { POINT, RECT } from "./bindings/structs.ts";
import { edgesOf, type Point, type Rect } from "./rect.ts";

/** Colours are `0xRRGGBB`. A shape without `fill` is hollow, and one without `line` has no edge. */
export interface Ink {
  fill?: number;
  line?: number;
  lineWidth?: number;
}

export interface TextStyle {
  color: number;
  size: number;
  bold?: boolean;
  align?: keyof typeof ALIGNMENTS;
}

const ALIGNMENTS = { left: win.DT_LEFT, center: win.DT_CENTER, right: win.DT_RIGHT };
const ONE_LINE = win.DT_SINGLELINE | win.DT_VCENTER | win.DT_NOPREFIX | win.DT_END_ELLIPSIS;
const TYPEFACE = wide("Segoe UI");

/** Draws with GDI, in units that are a pixel at 100% scaling and grow with the DPI. */
export class Painter {
  /** All that can be drawn on, in units. */
  readonly area: Rect;
  readonly #context: bigint;
  readonly #client: Rect;
  readonly #scale: number;

  constructor(context: bigint, { client, dpi }: { client: Rect; dpi: number }) {
    this.#context = context;
    this.#client = client;
    const scale = this.#scale = dpi / win.USER_DEFAULT_SCREEN_DPI;
    this.area = { x: 0, y: 0, width: client.width / scale, height: client.height / scale };
    gdi32.SetBkMode(context, win.TRANSPARENT);
  }

  /** A point of the screen, in units. */
  fromScreen({ x, y }: Point): Point {
    return { x: this.fromPixels(x - this.#client.x), y: this.fromPixels(y - this.#client.y) };
  }

  fromPixels(lengthPx: number): number {
    return lengthPx / this.#scale;
  }

  box(rect: Rect, { radius = 0, ...ink }: Ink & { radius?: number }): void {
    using _ink = this.#dip(ink);
    const { left, top, right, bottom } = this.#edges(rect);
    const corner = this.#pixels(radius * 2);
    // Without a pen, GDI leaves out the last row and column.
    const more = ink.line === undefined ? 1 : 0;
    gdi32.RoundRect(this.#context, left, top, right + more, bottom + more, corner, corner);
  }

  circle(center: Point, { radius, ...ink }: Ink & { radius: number }): void {
    using _ink = this.#dip(ink);
    const box = {
      x: center.x - radius,
      y: center.y - radius,
      width: radius * 2,
      height: radius * 2,
    };
    const { left, top, right, bottom } = this.#edges(box);
    gdi32.Ellipse(this.#context, left, top, right + 1, bottom + 1);
  }

  line(points: readonly Point[], ink: Ink): void {
    if (points.length < 2) return;
    using _ink = this.#dip(ink);
    const pixels = points.map(({ x, y }) => ({ x: this.#pixels(x), y: this.#pixels(y) }));
    gdi32.Polyline(this.#context, POINT.encode(...pixels), points.length);
  }

  /** One line, in the middle of the box's height and cut short if it is too wide. */
  text(text: string, { color, size, bold, align = "center", ...box }: TextStyle & Rect): void {
    // deno-fmt-ignore
    using _font = this.#select(gdi32.CreateFontW(
      -this.#pixels(size), 0, 0, 0, bold ? win.FW_SEMIBOLD : win.FW_NORMAL, 0, 0, 0,
      win.DEFAULT_CHARSET, 0, 0, win.ANTIALIASED_QUALITY, 0, TYPEFACE,
    ));
    gdi32.SetTextColor(this.#context, colorRef(color));
    const flags = ONE_LINE | ALIGNMENTS[align];
    user32.DrawTextW(this.#context, wide(text), -1, RECT.encode(this.#edges(box)), flags);
  }

  #pixels(units: number): number {
    return Math.round(units * this.#scale);
  }

  #edges({ x, y, width, height }: Rect): ReturnType<typeof edgesOf> {
    const scale = this.#scale;
    return edgesOf({ x: x * scale, y: y * scale, width: width * scale, height: height * scale });
  }

  #dip({ fill, line, lineWidth = 1 }: Ink): Disposable {
    const tools = new DisposableStack();
    tools.use(this.#select(
      fill === undefined
        ? gdi32.GetStockObject(win.NULL_BRUSH)
        : gdi32.CreateSolidBrush(colorRef(fill)),
    ));
    tools.use(this.#select(
      line === undefined
        ? gdi32.GetStockObject(win.NULL_PEN)
        : gdi32.CreatePen(win.PS_SOLID, this.#pixels(lineWidth), colorRef(line)),
    ));
    return tools;
  }

  #select(object: bigint): Disposable {
    const previous = gdi32.SelectObject(this.#context, object);
    return {
      [Symbol.dispose]: () => {
        gdi32.SelectObject(this.#context, previous);
        // Harmless for a stock object.
        gdi32.DeleteObject(object);
      },
    };
  }
}

function colorRef(rgb: number): number {
  return (rgb & 0xff) << 16 | rgb & 0xff00 | rgb >> 16;
}

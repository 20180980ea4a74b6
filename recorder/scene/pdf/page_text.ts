import type { PDFPageProxy } from "unpdf/pdfjs";
import { round } from "../../base/numbers.ts";
import type { SceneRect, TextFormat } from "../schema.ts";
import { type Drawing, UNMARKED } from "./drawing.ts";
import { boxOf, compose, type Matrix, PX_PER_POINT } from "./geometry.ts";

/** Some text on one line, in one format. */
export interface Piece {
  text: string;
  rect: SceneRect;
  format: TextFormat;
  /** The page has a gap or a space between it and the piece that was drawn before it. */
  spaced: boolean;
  /** What the structure calls the marked content that it is in, if it is in any. */
  contentId: string | undefined;
}

/** A rule is an underline if it lies this far below the baseline at most, in ems… */
const UNDERLINE_DEPTH = 0.2;
/** …and along this share of the text: browsers break it around descenders. */
const UNDERLINE_SHARE = 0.6;

/** The number in pdf.js's name for marked content, such as `p2R_mc6`. */
export function markOf(contentId: string | undefined): number {
  return Number(/_mc(\d+)$/.exec(contentId ?? "")?.[1] ?? UNMARKED);
}

/** A page's text, in the order in which it is drawn. */
export async function readPieces(
  page: PDFPageProxy,
  { toPixels, drawing }: { toPixels: Matrix; drawing: Drawing },
): Promise<Piece[]> {
  const { items, styles } = await page.getTextContent({ includeMarkedContent: true });
  const pieces: Piece[] = [];
  const open: (string | undefined)[] = [];
  let spaced = false;
  for (const item of items) {
    if ("type" in item) {
      if (item.type === "endMarkedContent") open.pop();
      else open.push(item.id ?? open.at(-1));
      continue;
    }
    const text = item.str.trim();
    spaced ||= /^\s/.test(item.str);
    const matrix = compose(toPixels, item.transform);
    const [alongPx, emPx] = [Math.hypot(matrix[0], matrix[1]), Math.hypot(matrix[2], matrix[3])];
    if (!text || !(alongPx > 0 && emPx > 0)) continue;
    const { ascent, descent } = styles[item.fontName];
    const widthEm = item.width * PX_PER_POINT / alongPx;
    const rect = boxOf(matrix, [0, descent || -0.2, widthEm, ascent || 0.8]);
    const contentId = open.at(-1);
    const format = {
      ...faceOf(page, item.fontName, matrix),
      size: round(Math.abs(matrix[0] * matrix[3] - matrix[1] * matrix[2]) / alongPx / PX_PER_POINT),
      underline: isUnderlined(rect, { baselinePx: matrix[5], emPx, rules: drawing.rules }),
      color: drawing.colors.get(markOf(contentId)),
    };
    pieces.push({ text, rect, format, spaced, contentId });
    spaced = /\s$/.test(item.str);
  }
  return pieces;
}

/** From a name such as `ABCDEF+Arial-BoldItalicMT`. A face with no italic is slanted instead. */
function faceOf(page: PDFPageProxy, fontId: string, [a, b, c, d]: Matrix): TextFormat {
  const name: string | undefined = page.commonObjs.has(fontId)
    ? page.commonObjs.get(fontId)?.name
    : undefined;
  if (!name || name === "Type3") return {};
  const face = name.replace(/^[A-Z]{6}\+/, "");
  const isSlanted = Math.abs(a * c + b * d) > 0.1 * Math.hypot(a, b) * Math.hypot(c, d);
  return {
    font: face.split(/[-,]/)[0].replace(/(PS)?(MT)?$/, "") || face,
    bold: /bold|[-,].*(black|heavy|demi)/i.test(face),
    italic: isSlanted || /italic|oblique|[-,]\w*It$/i.test(face),
  };
}

function isUnderlined(
  [left, , width]: SceneRect,
  { baselinePx, emPx, rules }: { baselinePx: number; emPx: number; rules: SceneRect[] },
): boolean {
  let coveredPx = 0;
  for (const [x, y, length] of rules) {
    if (y < baselinePx - 0.5 || y > baselinePx + UNDERLINE_DEPTH * emPx) continue;
    coveredPx += Math.max(0, Math.min(x + length, left + width) - Math.max(x, left));
  }
  return coveredPx > width * UNDERLINE_SHARE;
}

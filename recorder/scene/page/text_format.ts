import { toHundredths } from "../../base/numbers.ts";
import type { TextFormat } from "../schema.ts";
import type { DomNode } from "./dom.ts";

const POINTS_PER_PX = 0.75;
/** From here up a browser takes a font's bold face. */
const BOLD_WEIGHT = 600;

/** How a node's text looks. The font is the one that the page asks for, which no machine changes. */
export function formatOf({ style }: DomNode): TextFormat | undefined {
  if (!style) return undefined;
  const [, quoted, bare] = /^"((?:[^"\\]|\\.)*)"|^([^,]*)/.exec(style["font-family"])!;
  return {
    font: quoted?.replace(/\\(.)/g, "$1") ?? bare,
    size: toHundredths(parseFloat(style["font-size"]) * POINTS_PER_PX) || undefined,
    bold: Number(style["font-weight"]) >= BOLD_WEIGHT,
    italic: /^(?:italic|oblique)/.test(style["font-style"]),
    underline: style["-webkit-text-decorations-in-effect"].includes("underline"),
    color: colorOf(style.color),
  };
}

/** Chromium computes a colour of another space, such as `oklch()`, in that space. It is kept so. */
function colorOf(computed: string): string {
  const channels = /^rgba?\((\d+), (\d+), (\d+)/.exec(computed)?.slice(1);
  if (!channels) return computed;
  return `#${channels.map((channel) => Number(channel).toString(16).padStart(2, "0")).join("")}`;
}

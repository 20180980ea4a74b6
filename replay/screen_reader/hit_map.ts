import type { Point } from "../dispatch/plugins/text_range.ts";
import type { BufferNode } from "./buffer/buffer_node.ts";
import type { TextBox } from "./buffer/rendering.ts";
import type { VirtualBuffer } from "./buffer/virtual_buffer.ts";

/** A node under a point, with the text that it has there. */
export interface Hit extends TextBox {
  /** The box is that of the text itself, and not one around other boxes. */
  isText: boolean;
}

/** Boxes of about one size, each listed in the few tiles that it touches. */
interface Layer {
  tileWidthPx: number;
  tileHeightPx: number;
  tiles: Map<number, Tile>;
}

interface Tile {
  hits: Hit[];
  /**
   * The left, top, right and bottom of each hit in turn. Side by side they are one trip to memory,
   * where following every hit to its rectangle would be many in a large scene.
   */
  edges: number[];
}

const SMALLEST_TILE_PX = 32;
const TILE_GROWTH = 4;
/** Tiles that are this far apart share a key, which costs a comparison and nothing else. */
const TILES_ACROSS = 1024;

/** Finds what is under a point in a time that does not grow with the scene. */
export class HitMap {
  readonly #layers = new Map<string, Layer>();

  constructor(buffer: VirtualBuffer) {
    const { nodes, boxes } = buffer.rendering;
    for (const box of boxes) this.#add(box, true);
    const boxed = new Set(boxes.map(({ node }) => node));
    for (const node of nodes) {
      const { rect, start, end } = node;
      const isPassedOver = node.isLayout && node.isPlain;
      if (!rect || start === end || boxed.has(node) || isPassedOver) continue;
      this.#add({ node, rect, start, end }, false);
    }
  }

  /** What is on top: in the front window, then in the highest layer, then last in reading order. */
  at(point: Point, front: BufferNode, scroll: Point = { x: 0, y: 0 }): Hit | undefined {
    const onPage = this.#hitsAt({ x: point.x + scroll.x, y: point.y + scroll.y });
    const hits = scroll.x === 0 && scroll.y === 0 ? onPage : [
      ...onPage.filter(({ node }) => !node.isFixed),
      ...this.#hitsAt(point).filter(({ node }) => node.isFixed),
    ];
    const inFront = hits.filter(({ node }) => front.contains(node));
    const stack = (inFront.length > 0 ? inFront : hits)
      .sort(({ node: a }, { node: b }) => b.layer - a.layer || b.order - a.order);
    const [top] = stack;
    if (!top || !isLoose(top)) return top;
    return stack.find((hit) =>
      hit.node.layer === top.node.layer && !isLoose(hit) && !hit.node.contains(top.node)
    ) ?? top;
  }

  #hitsAt(point: Point): Hit[] {
    return [...this.#layers.values()].flatMap((layer) => hitsAt(layer, point));
  }

  #add({ node, rect, start, end }: TextBox, isText: boolean): void {
    const hit = { node, rect, start, end, isText };
    const [left, top, width, height] = rect;
    if (width === 0 || height === 0) return;
    const [tileWidthPx, tileHeightPx] = [tileFor(width), tileFor(height)];
    const name = `${tileWidthPx} ${tileHeightPx}`;
    const layer = this.#layers.get(name) ?? { tileWidthPx, tileHeightPx, tiles: new Map() };
    this.#layers.set(name, layer);
    const keys = new Set<number>();
    for (const x of [left, left + width]) {
      for (const y of [top, top + height]) {
        keys.add(keyOf(Math.floor(x / tileWidthPx), Math.floor(y / tileHeightPx)));
      }
    }
    for (const key of keys) {
      const tile: Tile = layer.tiles.get(key) ?? { hits: [], edges: [] };
      layer.tiles.set(key, tile);
      tile.hits.push(hit);
      tile.edges.push(left, top, left + width, top + height);
    }
  }
}

/** The box around a row, or a link that wraps, may take in a merged cell or the words beside it. */
function isLoose({ node }: Hit): boolean {
  return node.children.length > 0 && (node.role === "link" || (node.isPlain && node.holdsObjects));
}

function tileFor(sizePx: number): number {
  let tilePx = SMALLEST_TILE_PX;
  while (tilePx < sizePx) tilePx *= TILE_GROWTH;
  return tilePx;
}

function keyOf(column: number, row: number): number {
  return row * TILES_ACROSS + column;
}

function hitsAt({ tileWidthPx, tileHeightPx, tiles }: Layer, { x, y }: Point): Hit[] {
  const tile = tiles.get(keyOf(Math.floor(x / tileWidthPx), Math.floor(y / tileHeightPx)));
  if (!tile) return [];
  const { hits, edges } = tile;
  const found: Hit[] = [];
  for (let at = 0; at < edges.length; at += 4) {
    if (x >= edges[at] && y >= edges[at + 1] && x < edges[at + 2] && y < edges[at + 3]) {
      found.push(hits[at / 4]);
    }
  }
  return found;
}

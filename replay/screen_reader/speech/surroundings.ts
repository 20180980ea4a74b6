import type { BufferNode, Span } from "../buffer/buffer_node.ts";
import type { VirtualBuffer } from "../buffer/virtual_buffer.ts";
import { Tables } from "../table.ts";
import type { Describer } from "./describer.ts";
import { phrase, roleInWords, statesInWords } from "./object_words.ts";

/** Containers without which an item's name does not say what it is for. */
const GROUP_ROLES = "group listbox menu menubar radiogroup tablist toolbar tree".split(" ");

/** How the cursor came to be where it is. */
export interface Approach {
  /** Where it was. Without this it has not moved, and the user asks where it is. */
  from?: BufferNode;
  /** A finger lands where it likes, and so passes out of nothing. */
  isLanding?: boolean;
  /** The containers that it entered are said at any verbosity. */
  isFocus?: boolean;
}

/** What surroundings are said with. */
interface Parts {
  words: Describer;
  /** What has the focus while a node outside it counts as that, as a combo box has for its option. */
  holderOf(node: BufferNode): BufferNode | undefined;
}

/** Puts an object or a line among the containers, heading and table cell that are around it. */
export class Surroundings {
  readonly #buffer: VirtualBuffer;
  readonly #words: Describer;
  readonly #holderOf: Parts["holderOf"];

  constructor(buffer: VirtualBuffer, { words, holderOf }: Parts) {
    this.#buffer = buffer;
    this.#words = words;
    this.#holderOf = holderOf;
  }

  /** The utterances for an object. */
  object(node: BufferNode, approach: Approach): string[] {
    const { from } = approach;
    const around = this.#itemsEntered(node.parent, from).flatMap((item) =>
      item.role === "heading" ? [roleInWords(item), ...statesInWords(item)] : this.#placeOf(item)
    );
    return [...this.containers(node, approach), phrase(this.#words.object(node), around)];
  }

  /** The same for text, which itself names its headings and the containers that start in it. */
  text(span: Span, approach: Approach): string[] {
    const node = this.#buffer.nodeAt(span.start);
    const around = this.#itemsEntered(node, approach.from).flatMap((item) => this.#placeOf(item));
    return [
      ...this.containers(node, { ...approach, before: span.start }),
      phrase(this.#words.text(span), around),
    ];
  }

  /** Those that the cursor has left, from the inside, and then those that it has entered. */
  containers(
    node: BufferNode,
    { from, isLanding, isFocus, before = Infinity }: Approach & { before?: number },
  ): string[] {
    const { isFull } = this.#buffer.reading;
    if (!isFull && !isFocus) return [];
    const left = from && isFull && !isLanding ? containersOf(from, node) : [];
    const entered = from
      ? containersOf(node, from).reverse()
      : [this.#holderOf(node) ?? [], groupOf(node)].flat();
    return [
      ...left.map((container) => `out of ${roleInWords(container)}`),
      ...entered.filter(({ start }) => start < before).map((each) => this.#words.object(each)),
    ];
  }

  /** The items around a node, as far out as its table, that another node is not in. */
  #itemsEntered(inner: BufferNode | undefined, from: BufferNode | undefined): BufferNode[] {
    const items: BufferNode[] = [];
    if (!this.#buffer.reading.isFull) return items;
    for (let node = inner; node && !(from && node.contains(from)); node = node.parent) {
      if (node.kind === "item") items.push(node);
      else if (node.role === "row") break;
    }
    return items;
  }

  #placeOf(cell: BufferNode): string[] {
    const place = this.#buffer.index(Tables).placeOf(cell);
    return place ? this.#words.coordinates(place) : [];
  }
}

/** The containers around one node that another is not in, from the inside. */
function containersOf({ parent }: BufferNode, other: BufferNode): BufferNode[] {
  const containers: BufferNode[] = [];
  for (let node = parent; node && !node.contains(other); node = node.parent) {
    if (node.kind === "container") containers.push(node);
  }
  return containers;
}

function groupOf({ parent }: BufferNode): BufferNode[] {
  const group = parent?.closest(({ role, name }) =>
    GROUP_ROLES.includes(role) && (role !== "group" || name !== "")
  );
  return group ? [group] : [];
}

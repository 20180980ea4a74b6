import { counted } from "../../../recorder/base/counted.ts";
import type { Axis } from "../../../recorder/scene/table_grid.ts";
import type { BufferNode, Span } from "../buffer/buffer_node.ts";
import type { VirtualBuffer } from "../buffer/virtual_buffer.ts";
import { isControl, soleControlOf } from "../outline.ts";
import { isTable, type TablePlace, Tables } from "../table.ts";
import { TextUnits } from "../text/text_units.ts";
import { detailsOf } from "./details.ts";
import { EDIT_ROLES, phrase, roleInWords, statesInWords, takesClicks } from "./object_words.ts";

/** What is said where there is nothing to say. */
export const BLANK = "blank";

const CHARACTER_WORDS = new Map([
  [" ", "space"],
  ["\u00a0", "space"],
  ["\t", "tab"],
  ["\n", "line feed"],
  ["\r\n", "line feed"],
]);

/** A stop or a comma that follows a link needs no pause of its own. */
const LEADING_STOP = /^[.,;:!?]+(?=\s|$)/;

/** Puts objects and text into the words of a screen reader. */
export class Describer {
  readonly #buffer: VirtualBuffer;

  constructor(buffer: VirtualBuffer) {
    this.#buffer = buffer;
  }

  /** Name, role, then value and states: "Pay, button". */
  object(node: BufferNode): string {
    if (node.isPlain) {
      const content = this.#contentOf(node);
      const isRunOn = this.#buffer.index(TextUnits).at("paragraph", node.start).start < node.start;
      const words = phrase(isRunOn ? content.replace(LEADING_STOP, "") : "") || phrase(content);
      const isClickable = this.#buffer.reading.isFull && node.closest(takesClicks);
      return phrase(words || BLANK, isClickable ? "clickable" : "");
    }
    const place = node.kind === "item" ? this.#buffer.index(Tables).placeOf(node) : undefined;
    return phrase(
      this.nameOf(node),
      roleInWords(node),
      this.#valueOf(node),
      statesInWords(node),
      place && this.coordinates(place),
      node.description,
      this.#details(node),
      this.#buffer.reading.isFull ? this.#controlsIn(node) : "",
    ) || BLANK;
  }

  /** A node's level and states, and with `full` why its entry is invalid. */
  states(node: BufferNode): string[] {
    return [...statesInWords(node), this.#errorOf(node)].filter(Boolean);
  }

  /** A field's content, or the size of a list or a table. */
  value(node: BufferNode): string {
    return phrase(this.#valueOf(node));
  }

  /** A node's name, or the content that serves as one. */
  nameOf(node: BufferNode): string {
    if (node.name || node.kind === "container" || node.kind === "field") return node.name;
    return node.holdsBlocks && node.kind !== "control" ? "" : this.#contentOf(node);
  }

  /** A cell's row or column after its headers: "Price, column 3". */
  coordinate(place: TablePlace, axis: Axis): string {
    const [first, last] = place.cell[axis];
    const headers = place.table.headersOf(place, axis);
    return phrase(
      headers.map(({ node }) => node.name || this.#contentOf(node)),
      `${axis} ${first}${last > first ? ` through ${last}` : ""}`,
    );
  }

  /** A cell's row and then its column. */
  coordinates(place: TablePlace): string[] {
    return [this.coordinate(place, "row"), this.coordinate(place, "column")];
  }

  /** Text as it is read, with the controls in it and the containers that start in it. */
  text(span: Span, { inside }: { inside?: BufferNode } = {}): string {
    const parts: string[] = [""];
    let spokenWhole: BufferNode | undefined;
    for (const field of this.#buffer.fields(span)) {
      if (typeof field === "string") {
        if (!spokenWhole) parts.push(parts.pop() + field);
        continue;
      }
      const { edge, object: node } = field;
      if (spokenWhole) {
        if (node === spokenWhole) spokenWhole = undefined;
      } else if (!node.parent || !isNamedInText(node) || (inside && node.contains(inside))) {
        if (node.isBlock || !node.isPlain) parts.push("");
      } else if (edge === "end") {
        if (isNamedAfter(node, span)) {
          parts.push(roleInWords(node), ...statesInWords(node), ...this.#details(node));
        }
        parts.push("");
      } else if (node.start >= span.start) {
        const { said, isWhole } = this.#opening(node, span);
        if (isWhole) spokenWhole = node;
        // A label that stands before its control is the control's name, and is said once.
        if (node.name && parts.at(-1)!.replace(/:?\s*$/, "").trim() === node.name) parts.pop();
        parts.push(said, "");
      }
    }
    const spoken = parts.map((part, at) => at > 0 ? part.replace(LEADING_STOP, "") : part);
    return phrase(spoken) || BLANK;
  }

  /** Text alone, as a word is read. */
  plain({ start, end }: Span): string {
    return phrase(this.#buffer.text.slice(start, end)) || BLANK;
  }

  /** Each character by name. */
  spelled(span: Span): string {
    const characters = Array.from(this.#buffer.index(TextUnits).within("character", span), (at) => {
      const character = this.#buffer.text.slice(at.start, at.end);
      const { hasStandIn, text } = this.#buffer.nodeAt(at.start);
      if (hasStandIn && text === " ") return BLANK;
      return CHARACTER_WORDS.get(character) ?? (character.trim() || "space");
    });
    return characters.join(" ") || BLANK;
  }

  /** What is said as text enters a node, and whether that covers the node's text too. */
  #opening(node: BufferNode, span: Span): { said: string; isWhole: boolean } {
    const fits = node.end <= span.end;
    const isWhole = node.hasStandIn
      ? fits || node.kind === "container"
      : fits && node.kind !== "container" && !node.holdsBlocks &&
        (node.kind !== "item" || !node.holdsObjects) && !holdsControls(node);
    if (isWhole || node.kind === "container") return { said: this.object(node), isWhole };
    return { said: node.kind === "field" || this.#isRenamed(node) ? node.name : "", isWhole };
  }

  /** Whether, with `full`, a control's text would leave its name unsaid. */
  #isRenamed(node: BufferNode): boolean {
    return this.#buffer.reading.isFull && isControl(node) &&
      !this.#contentOf(node).replace(/\s/g, "").includes(node.name.replace(/\s/g, ""));
  }

  #details(node: BufferNode): string[] {
    if (!this.#buffer.reading.isFull) return [];
    return [this.#errorOf(node), ...detailsOf(node, this.#buffer)].filter(Boolean);
  }

  #errorOf(node: BufferNode): string {
    if (!this.#buffer.reading.isFull || !node.is("invalid")) return "";
    const texts = node.attributes.errormessage?.split(/\s+/).map((id) => {
      const message = this.#buffer.nodeWithId(id);
      return message ? phrase(this.#contentOf(message)) : "";
    });
    // Pages often point `aria-describedby` at the same message.
    return phrase(texts?.filter((text) => !node.description?.includes(text)));
  }

  /** The controls that the name of a heading or a cell would hide. */
  #controlsIn(node: BufferNode): string[] {
    if (node.kind !== "item" || !node.holdsObjects) return [];
    const controls = node.role === "heading"
      ? this.#buffer.rendering.nodes.slice(node.order + 1, node.lastOrder + 1).filter(isControl)
      : [soleControlOf(node) ?? []].flat();
    return controls.map((control) => {
      const [words, name] = [this.object(control), phrase(this.nameOf(control))];
      return name === phrase(this.nameOf(node))
        ? words.slice(name.length).replace(/^, /, "")
        : words;
    });
  }

  #valueOf(node: BufferNode): string | string[] | undefined {
    if (isTable(node)) {
      const { size } = this.#buffer.index(Tables).of(node);
      // A long grid has only some of its rows in the page, and says how many there are.
      const { rowcount, colcount } = node.attributes;
      return [
        counted(Math.max(size.row, parseInt(rowcount) || 0), "row"),
        counted(Math.max(size.column, parseInt(colcount) || 0), "column"),
      ];
    }
    if (node.role === "list" && node.itemCount > 0) return counted(node.itemCount, "item");
    if (node.kind !== "field" || node.is("protected")) return node.value;
    const value = node.value ?? (node.holdsObjects ? "" : this.#contentOf(node));
    if (value.trim()) return value;
    const { placeholder = "" } = node.attributes;
    return [
      EDIT_ROLES.includes(node.role) ? BLANK : "",
      [node.name, node.description].includes(placeholder.trim()) ? "" : placeholder,
    ];
  }

  /** A node's text, with a space wherever two blocks or two controls would run together. */
  #contentOf(node: BufferNode): string {
    if (!node.holdsBlocks && !node.holdsObjects) {
      return this.#buffer.text.slice(node.start, node.end);
    }
    let content = "";
    let apart = false;
    for (const field of this.#buffer.fields(node)) {
      if (typeof field !== "string") apart ||= field.object.isBlock || !field.object.isPlain;
      else {[content, apart] = [
          content + (apart && /^[\p{L}\p{N}]/u.test(field) ? " " : "") + field,
          false,
        ];}
    }
    return content;
  }
}

/** Cells and list items are told by their table and their list, not on every line. */
function isNamedInText(node: BufferNode): boolean {
  if (node.kind === "inline" || node.kind === "block") return false;
  return !/^(listitem|(grid)?cell|(row|column)header)$/.test(node.role);
}

/** A link or a heading is named on each of its lines, a field or a tree's branch on the first only. */
function isNamedAfter({ kind, role, start }: BufferNode, span: Span): boolean {
  if (kind === "container") return false;
  return start >= span.start || (kind !== "field" && role !== "treeitem");
}

/** Whether there is more in a node than the text and pictures that its name stands for. */
function holdsControls(node: BufferNode): boolean {
  return node.kind !== "field" &&
    node.children.some((child) => !child.isPlain && child.role !== "image");
}

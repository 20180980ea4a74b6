import type { Scene } from "../../recorder/scene/schema.ts";
import type { BufferNode } from "./buffer/buffer_node.ts";
import { NodeSearch } from "./buffer/node_search.ts";
import { survivorOf, type VirtualBuffer } from "./buffer/virtual_buffer.ts";

/** Works out which modal dialog, if any, holds the cursor. */
export class ModalHold {
  readonly #buffer: VirtualBuffer;
  readonly #scene: Pick<Scene, "source" | "viewport">;
  /** A dialog that let the focus out, and so is not modal in fact. */
  #leaking: BufferNode | undefined;

  constructor(buffer: VirtualBuffer, { source, viewport }: Scene) {
    this.#buffer = buffer;
    this.#scene = { source, viewport };
  }

  /** The dialog that has the focus, or else the one on top, or else the root. */
  reachFrom(focus: BufferNode): BufferNode {
    const { root } = this.#buffer;
    const dialogs = this.#buffer.index(NodeSearch).all(isModalDialog);
    if (dialogs.length === 0) return root;
    const dialog = focus.closest(isModalDialog) ?? this.#topOf(dialogs);
    // Where the browser has left out the page behind, there is nothing to be kept from.
    return dialog && dialog.end - dialog.start < root.end ? dialog : root;
  }

  /** Takes note of a move of the focus. */
  follow(before: BufferNode, after: BufferNode): void {
    const reach = this.reachFrom(before);
    if (after.closest(isModalDialog)) this.#leaking = undefined;
    else if (after.parent && !reach.contains(after)) this.#leaking = reach;
  }

  #topOf(dialogs: readonly BufferNode[]): BufferNode | undefined {
    const top = dialogs.filter((dialog) => this.#isOnShow(dialog))
      .sort((a, b) => a.layer - b.layer).at(-1);
    return top === (this.#leaking && survivorOf(this.#leaking)) ? undefined : top;
  }

  /** A closed drawer is often only slid out of sight. A scene written by hand may have no boxes. */
  #isOnShow({ rect }: BufferNode): boolean {
    const { source, viewport } = this.#scene;
    if (!rect) return source === undefined;
    const [left, top, width, height] = rect;
    return left + width > 0 && top + height > 0 && left < (viewport?.width ?? Infinity);
  }
}

function isModalDialog(node: BufferNode): boolean {
  return (node.role === "dialog" || node.role === "alertdialog") && node.is("modal");
}

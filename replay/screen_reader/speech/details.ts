import type { BufferNode } from "../buffer/buffer_node.ts";
import type { VirtualBuffer } from "../buffer/virtual_buffer.ts";
import { listItemAround } from "../outline.ts";
import { Sets } from "../sets.ts";

/** What `full` says of a node after all else, but for what it quotes from other nodes. */
export function detailsOf(node: BufferNode, buffer: VirtualBuffer): string[] {
  const { orientation = "", valuemin, valuemax, autocomplete } = node.attributes;
  return [
    node.role === "option" && !node.is("selected") && !node.is("checked") ? "not selected" : "",
    node.is("clickable") ? "clickable" : "",
    node.attributes.editable === "true" ? "editable" : "",
    autocomplete && node.kind === "field" ? "has auto complete" : "",
    node.role === "slider" ? orientation : "",
    valuemin ? `minimum ${valuemin}` : "",
    valuemax ? `maximum ${valuemax}` : "",
    placeInWords(node, buffer),
  ];
}

/** A link that is all of a list item stands for the item. */
function placeInWords(node: BufferNode, buffer: VirtualBuffer): string {
  const item = node.role === "link" ? listItemAround(node) : undefined;
  const place = buffer.index(Sets).placeOf(item ?? node);
  if (!place) return "";
  return place.size ? `${place.position} of ${place.size}` : `number ${place.position}`;
}

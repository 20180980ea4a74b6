import type { DomNode } from "./dom.ts";

/** Whether a node holds a password: one that is masked, or one that a "show" button has unmasked. */
export function isSecret({ tag, attributes, style }: DomNode): boolean {
  const security = style?.["-webkit-text-security"];
  if (security && security !== "none") return true;
  return tag === "input" && (attributes.type?.toLowerCase() === "password" ||
    /\b(?:current|new)-password\b/i.test(attributes.autocomplete ?? ""));
}

/**
 * Run in the page on each secret before the tree is read. Leaving out the field's value is not
 * enough: Chromium also puts it, or a bullet for each character, into the names that it helps label.
 */
export const ERASE_SECRET = `function () {
  if (this.nodeType === Node.TEXT_NODE) this.data = "";
  else if (this.matches("input, textarea") && this.type !== "file") this.value = "";
}`;

import type { CDPSession } from "playwright-core";
import { unlessGone } from "../../browser/page_frames.ts";
import type { Dom, DomNode } from "./dom.ts";

/** Whether a node holds a password: one that is masked, or one that a "show" button has unmasked. */
export function isSecret({ tag, attributes, style }: DomNode): boolean {
  const security = style?.["-webkit-text-security"];
  if (security && security !== "none") return true;
  return tag === "input" && (attributes.type?.toLowerCase() === "password" ||
    /\b(?:current|new)-password\b/i.test(attributes.autocomplete ?? ""));
}

const READ = "function () { return this.data ?? this.value }";
const ERASE = `function () {
  if (this.nodeType === Node.TEXT_NODE) this.data = "";
  else if (this.type !== "file") this.value = "";
}`;

/** Empties a document's passwords, and says whether it had any. */
export async function eraseSecrets(session: CDPSession, dom: Dom): Promise<boolean> {
  const secrets = secretsIn(dom);
  await Promise.all(secrets.map((node) => callOn(node, { session, functionDeclaration: ERASE })));
  return secrets.length > 0;
}

/** The parts of a node of the accessibility tree into which a password can find its way. */
interface Worded {
  backendDOMNodeId?: number;
  name?: { value?: unknown };
  description?: { value?: unknown };
  value?: { value?: unknown };
  properties?: { value: { relatedNodes?: { backendDOMNodeId: number }[] } }[];
}

/**
 * Gives a function that takes a document's passwords out of a node of its tree. Leaving out a
 * field's value is not enough: Chromium also puts it, or a bullet for each character, into the names
 * that it helps label.
 */
export async function secretRemover(
  session: CDPSession,
  dom: Dom,
): Promise<<Node extends Worded>(node: Node) => Node> {
  const secrets = secretsIn(dom);
  if (secrets.length === 0) return (node) => node;
  const texts = await Promise.all(
    secrets.map((node) => callOn(node, { session, functionDeclaration: READ })),
  );
  const holders = new Set<number | undefined>();
  for (const secret of secrets) {
    for (let node: DomNode | undefined = secret; node; node = node.parent) {
      holders.add(node.backendId);
    }
  }
  const words = texts.map(spaced).filter((text) => text.trim()).sort((a, b) => b.length - a.length);
  function without(part: Worded["name"]): Worded["name"] {
    if (typeof part?.value !== "string") return part;
    let text = spaced(part.value.replace(/[•◦■]+/g, " "));
    for (const word of words) while (text.includes(word)) text = text.replace(word, " ");
    return { value: spaced(text).trim() };
  }
  return (node) => {
    const related = node.properties?.flatMap(({ value }) => value.relatedNodes ?? []) ?? [];
    if (![node, ...related].some(({ backendDOMNodeId: id }) => holders.has(id))) return node;
    const isOwn = secrets.some(({ backendId }) => backendId === node.backendDOMNodeId);
    const [name, description, value] = [node.name, node.description, node.value].map(without);
    return { ...node, name, description, value: isOwn ? undefined : value };
  };
}

/** With one space at each end and between words, so that only whole words match. */
function spaced(text: unknown): string {
  return ` ${text ?? ""} `.replace(/\s+/g, " ");
}

function secretsIn({ nodes }: Dom): DomNode[] {
  return [...nodes.values()].filter((node) =>
    isSecret(node) && ["input", "textarea", "#text"].includes(node.tag)
  );
}

async function callOn(
  { backendId: backendNodeId }: DomNode,
  { session, functionDeclaration }: { session: CDPSession; functionDeclaration: string },
): Promise<unknown> {
  const found = await unlessGone(session.send("DOM.resolveNode", { backendNodeId }));
  const call = found && { objectId: found.object.objectId, functionDeclaration };
  return call && (await unlessGone(session.send("Runtime.callFunctionOn", call)))?.result.value;
}

import type { CDPSession } from "playwright-core";
import { TouchtraceError, type Warn } from "../../base/error.ts";
import type { AxNode } from "./ax_node.ts";
import { type Dom, readDocuments, STYLES } from "./dom.ts";
import { eraseSecrets, secretRemover } from "./secrets.ts";

/** What Chromium says about one frame. */
export interface FrameCapture {
  frameId: string;
  session: CDPSession;
  /** The root comes first. */
  axNodes: AxNode[];
  dom: Dom & Hidden;
  /** By the backend id of the element that holds each. */
  frames: Map<number, InnerFrame>;
}

/** A frame whose tree has yet to be read. */
type FrameDocument = Pick<FrameCapture, "frameId" | "session" | "dom">;

/** A frame inside another. */
export interface InnerFrame {
  capture: FrameCapture;
  /** How far its viewport is inside its element, and how much that is transformed. */
  insetX: number;
  insetY: number;
  scale: number;
}

/** A frame's process; frames from other sites have their own. */
interface Renderer {
  session: CDPSession;
  dom: Dom & Hidden;
}

/** What a document keeps from scripts. */
interface Hidden {
  /** The backend ids of the nodes at the top of its closed shadow trees. */
  inClosedTrees?: number[];
}

/**
 * Stops a page's scripts for as long as the sessions last, so that its tree and its layout cannot
 * change between the reading of one and of the other.
 */
export async function stopScripts(sessions: readonly CDPSession[]): Promise<void> {
  // A frame that may not run scripts refuses the debugger, and has nothing to stop.
  for (const session of sessions) await pause(session).catch(() => {});
}

/** How a page is read. */
export interface CaptureOptions {
  warn: Warn;
  /** Empties its password fields first. Otherwise the page is left just as it is. */
  erases?: boolean;
  /** Sees each document before its tree is read, and may give that tree if it is known already. */
  onDocument?(frame: FrameDocument): AxNode[] | undefined;
}

/** Reads every frame of a page, without its passwords. The page's own session comes first. */
export async function capturePage(
  sessions: readonly CDPSession[],
  { warn, erases, onDocument }: CaptureOptions,
): Promise<FrameCapture> {
  const renderers = new Map<string, Renderer>();
  for (const session of sessions) {
    for (const [id, dom] of await (erases ? erasedDocumentsOf : documentsOf)(session)) {
      renderers.set(id, { session, dom });
    }
  }

  async function captureFrame(frameId: string): Promise<FrameCapture> {
    const { session, dom } = renderers.get(frameId)!;
    const frame = { frameId, session, dom };
    const axNodes = onDocument?.(frame) ?? await axNodesOf(frame);
    const frames = new Map<number, InnerFrame>();
    for (const { backendDOMNodeId: backendNodeId = 0, ignored } of axNodes) {
      const holder = dom.nodes.get(backendNodeId);
      if (ignored || !holder?.bounds || !FRAME_TAGS.includes(holder.tag)) continue;
      const { node } = await session.send("DOM.describeNode", { backendNodeId });
      if (!node.frameId) continue;
      if (renderers.get(node.frameId)?.dom.failed !== false) {
        warn("a frame that did not load is left out");
        continue;
      }
      const { border, content, width } =
        (await session.send("DOM.getBoxModel", { backendNodeId })).model;
      frames.set(backendNodeId, {
        capture: await captureFrame(node.frameId),
        insetX: content[0] - border[0],
        insetY: content[1] - border[1],
        // `width` is rounded, so only a difference of more than a pixel is a transform.
        scale: Math.abs(holder.bounds[2] - width) > 1 ? holder.bounds[2] / width : 1,
      });
    }
    return { ...frame, axNodes, frames };
  }

  const { id } = (await sessions[0].send("Page.getFrameTree")).frameTree.frame;
  if (renderers.get(id)?.dom.failed === false) return captureFrame(id);
  throw new TouchtraceError("the page left for an address that did not load");
}

/** A frame's whole accessibility tree, without its passwords. */
export async function axNodesOf({ frameId, session, dom }: FrameDocument): Promise<AxNode[]> {
  const { nodes } = await session.send("Accessibility.getFullAXTree", { frameId });
  return nodes.map(await secretRemover(session, dom));
}

/** Stops in the debugger. Turning scripts off instead would bring `<noscript>` to life. */
async function pause(session: CDPSession): Promise<void> {
  await session.send("Debugger.enable");
  await Promise.race([
    new Promise((resolve) => session.once("Debugger.paused", resolve)),
    // This returns if the frame shares a process that has been paused already.
    session.send("Runtime.evaluate", { expression: "debugger" }),
  ]);
}

/** The elements that may hold another document. */
export const FRAME_TAGS = ["iframe", "frame", "object", "embed"];

async function documentsOf(session: CDPSession): Promise<Map<string, Dom & Hidden>> {
  const wanted = { computedStyles: [...STYLES], includePaintOrder: true };
  const snapshot = await session.send("DOMSnapshot.captureSnapshot", wanted);
  const { strings, documents } = snapshot;
  return new Map([...readDocuments(snapshot)].map(([frameId, dom], at) => {
    const { shadowRootType, parentIndex = [], backendNodeId = [] } = documents[at].nodes;
    const closed = new Set(
      shadowRootType?.index.filter((_, n) => strings[shadowRootType.value[n]] === "closed"),
    );
    const tops = [...closed].filter((index) => !closed.has(parentIndex[index]));
    return [frameId, { ...dom, inClosedTrees: tops.map((index) => backendNodeId[index]) }];
  }));
}

/** A field may be as wide as its content, so a scene that is stored is laid out without it. */
async function erasedDocumentsOf(session: CDPSession): Promise<Map<string, Dom & Hidden>> {
  const documents = await documentsOf(session);
  const erased = await Promise.all(
    [...documents.values()].map((dom) => eraseSecrets(session, dom)),
  );
  return erased.includes(true) ? documentsOf(session) : documents;
}

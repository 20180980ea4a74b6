import type { Caret, PageNews, RegionChange } from "../../../recorder/scene/live/news.ts";
import type { SceneNode } from "../../../recorder/scene/schema.ts";
import type { ReplayEvent } from "../../events.ts";
import { splitIdentifier } from "../../gestures/identifiers/identifier.ts";
import { type Keystroke, parseKeyParts } from "../../gestures/keyboard/keystroke.ts";
import { isScrolling } from "../../gestures/manipulations/scrolling.ts";
import { isActive, nodePressedIn } from "../activation.ts";
import type { BufferNode } from "../buffer/buffer_node.ts";
import { survivorOf } from "../buffer/virtual_buffer.ts";
import type { Screen } from "../screen.ts";
import {
  type Cause,
  changeDocument,
  openDocument,
  replaceSubtree,
  takeFocusQuietly,
} from "./page_change.ts";
import { type PageRequest, requestFor } from "./page_requests.ts";
import { wordsOfRegion } from "./regions.ts";
import { isTyping, masked } from "./typing.ts";

/** A click would set these to the value in their middle, so they are only given the focus. */
const RANGE_ROLES = ["slider", "spinbutton", "scrollbar", "separator"];

/** Some events as they may be shown, and what they ask of the page. */
export interface Outcome {
  events: readonly ReplayEvent[];
  requests: PageRequest[];
}

/**
 * Joins a screen to a running page, without ever waiting for it: it turns what scripts did into
 * requests, and what the page then did into speech.
 */
export class LiveScreen {
  readonly #screen: Screen;
  #cause: Cause = {};
  #caret: Caret | undefined;
  /** What live regions have said since the user last acted. */
  readonly #heard = new Set<string>();
  /** Where the cursor was when the page last showed it. */
  #shown: BufferNode;

  constructor(screen: Screen) {
    this.#screen = screen;
    this.#shown = screen.cursor.node;
  }

  /** Takes the events of one step of a replay. */
  follow(events: readonly ReplayEvent[]): Outcome {
    const screen = this.#screen;
    const isSecret = screen.focusHolder.is("protected") &&
      events.some((event) => event.type === "sent" && isTyping(keystrokeOf(event.id)));
    const requests = events.flatMap((event) => this.#requestsOf(event));
    // A pan that no script has taken scrolls the page.
    for (const event of events.some(({ type }) => type === "script") ? [] : events) {
      if (event.type !== "manipulation" || event.phase !== "end" || !isScrolling(event)) continue;
      const { x, y, clientX = x, clientY = y, panX, panY } = event;
      requests.push({ kind: "pan", x: clientX - panX, y: clientY - panY, panX, panY });
    }
    const { node } = screen.cursor;
    // What a finger has found is on the screen already.
    const isExploring = events.every((event) =>
      event.type !== "gesture" || /^ts:(tap|hover.*)$/.test(event.id)
    );
    if (node !== survivorOf(this.#shown) && node.parent && !isExploring && requests.length === 0) {
      requests.push(requestFor("reveal", node));
    }
    this.#shown = node;
    const all = [...events, ...screen.output.journal.take()];
    return { events: isSecret ? all.map(masked) : all, requests };
  }

  /** Takes what has changed in the page by some time, and gives what is said of it. */
  hear(news: PageNews, timeMs: number): readonly ReplayEvent[] {
    const screen = this.#screen;
    const { journal } = screen.output;
    const { pressed, isFresh } = this.#cause;
    journal.t = timeMs;
    if (news.isNewDocument) openDocument(screen, news);
    else changeDocument(screen, news, { ...this.#cause, oldCaret: this.#caret });
    for (const region of news.regions) this.#sayRegion(region);
    const isUnmoved = news.subtrees.length + news.regions.length === 0 && !news.anchor;
    if (isFresh && pressed && isUnmoved && !isActive(pressed)) screen.speak("no action");
    this.#cause = { pressed };
    this.#caret = news.caret;
    this.#shown = screen.cursor.node;
    return journal.take();
  }

  /** Takes the same document with its boxes in their new places. */
  layOut(root: SceneNode): void {
    replaceSubtree(this.#screen, root);
    this.#shown = this.#screen.cursor.node;
  }

  #requestsOf(event: ReplayEvent): PageRequest[] {
    const screen = this.#screen;
    if (event.type === "focus") return [requestFor("focus", screen.focusHolder)];
    if (event.type === "sent") {
      const keystroke = keystrokeOf(event.id);
      this.#begin({ keystroke });
      return [...this.#bringFocusToCursor(keystroke), { kind: "key", keystroke }];
    }
    if (event.type !== "action" || event.action === "copy") return [];
    const node = nodePressedIn(event) ?? screen.cursor.object;
    this.#begin(event.action === "activate" ? { pressed: node } : {});
    if (event.action === "rightClick") return [requestFor("rightClick", node)];
    return [requestFor(RANGE_ROLES.includes(node.role) ? "focus" : "press", node)];
  }

  #begin(cause: Cause): void {
    this.#cause = { ...cause, isFresh: true };
    this.#heard.clear();
  }

  /** In browse mode the focus stays behind, until a key is pressed that acts where the cursor is. */
  #bringFocusToCursor({ key, modifiers }: Keystroke): PageRequest[] {
    const screen = this.#screen;
    const { cursor, focus, focusMode } = screen;
    const actsAtCursor = ["tab", "applications", "enter", "f10"].includes(key) ||
      (modifiers.includes("alt") && /^(up|down)Arrow$/.test(key));
    if (focusMode || !actsAtCursor || cursor.node === focus) return [];
    const control = cursor.node.closest((node) =>
      node.is("focusable") && node.kind !== "container"
    );
    if (control === focus || (!control && key !== "tab")) return [];
    takeFocusQuietly(screen, control ?? screen.root);
    screen.focusMode = false;
    return [control ? requestFor("focus", control) : requestFor("startFrom", cursor.node)];
  }

  #sayRegion(region: RegionChange): void {
    const screen = this.#screen;
    const { added, removed, isRepeat } = wordsOfRegion(region);
    // A page that writes the same again and again by itself is heard once.
    const news = added.filter((text) => !isRepeat || !this.#heard.has(text));
    if (news.length > 0 && region.role === "alert" && screen.isFull) screen.speak("alert");
    for (const text of removed) screen.speak(`${text} removed`);
    for (const text of news) {
      this.#heard.add(text);
      screen.speak(text);
    }
  }
}

function keystrokeOf(id: string): Keystroke {
  const { parts } = splitIdentifier(id);
  return parseKeyParts(parts) ?? { key: "masked", modifiers: [] };
}

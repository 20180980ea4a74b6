import { TouchtraceError } from "../../recorder/base/error.ts";
import type { Scene } from "../../recorder/scene/schema.ts";
import type { Journal } from "../dispatch/journal.ts";
import type { ObjectQuery, SceneObject } from "../dispatch/plugins/scene_object.ts";
import type { SceneView, SearchDirection, TouchPoint } from "../dispatch/plugins/scene_view.ts";
import type { TextRange } from "../dispatch/plugins/text_range.ts";
import { activate } from "./activation.ts";
import { BufferNode } from "./buffer/buffer_node.ts";
import { NodeSearch } from "./buffer/node_search.ts";
import { survivorOf, VirtualBuffer } from "./buffer/virtual_buffer.ts";
import { Cursor } from "./cursor.ts";
import { HitMap } from "./hit_map.ts";
import { Outline } from "./outline.ts";
import { Describer } from "./speech/describer.ts";
import { EDIT_ROLES } from "./speech/object_words.ts";
import { BufferRange } from "./text/buffer_range.ts";
import { TextGeometry } from "./text/text_geometry.ts";
import { TextUnits } from "./text/text_units.ts";

/** Where a screen's speech and events go. */
export interface ScreenOutput {
  readonly journal: Journal;
  speak(text: string): void;
}

/** What is under a finger. */
export interface Touched {
  /** The deepest node there, and the stop that it is or is part of. */
  node: BufferNode;
  stop: BufferNode;
  /** The nearest character, unless the finger is on the bare background of a container. */
  offset: number | undefined;
}

/** One replay's scene as it is now, with the cursor and the focus. */
export class Screen implements SceneView {
  readonly buffer: VirtualBuffer;
  readonly cursor: Cursor;
  readonly words: Describer;
  readonly output: ScreenOutput;
  /** Keys go to the field that has the focus, and not to the document's scripts. */
  focusMode = false;
  /** Rises whenever the focus, a state or the tree changes. */
  revision = 0;
  #focus: BufferNode;
  #foreground: BufferNode;

  constructor(scene: Scene, output: ScreenOutput) {
    this.output = output;
    const { root, rendering } = this.buffer = new VirtualBuffer(scene.root);
    this.words = new Describer(this.buffer);
    this.cursor = new Cursor(this.buffer);
    this.#foreground = root;
    this.#focus = rendering.nodes.findLast((node) => node.is("focused")) ?? root;
    if (this.#focus !== root) this.cursor.moveToObject(this.#focus);
  }

  get root(): BufferNode {
    return this.buffer.root;
  }

  get units(): TextUnits {
    return this.buffer.index(TextUnits);
  }

  get outline(): Outline {
    return this.buffer.index(Outline);
  }

  get foreground(): BufferNode {
    return this.#foreground = survivorOf(this.#foreground) ?? this.root;
  }

  set foreground(node: BufferNode) {
    this.#foreground = node;
  }

  get focus(): BufferNode {
    return this.#focus = survivorOf(this.#focus) ?? this.root;
  }

  set focus(object: SceneObject) {
    const node = nodeOf(object);
    const before = this.focus;
    this.cursor.moveToObject(node);
    this.focusMode = takesKeys(node);
    if (node === before) return;
    this.setState(before, { focused: false });
    this.setState(node, { focused: true });
    this.#focus = node;
    if (!this.foreground.contains(node)) this.#foreground = this.root;
    const { journal } = this.output;
    journal.add({ t: journal.t, type: "focus", ...this.identify(node) });
  }

  get navigator(): BufferNode {
    return this.cursor.object;
  }

  set navigator(object: SceneObject) {
    this.cursor.moveToObject(nodeOf(object));
  }

  get selection(): TextRange {
    return new BufferRange(this.buffer, this.cursor.selection);
  }

  set selection({ start, end }: TextRange) {
    this.cursor.selectTo(start, end);
  }

  speak(text: string): void {
    this.output.speak(text);
  }

  find(
    query: ObjectQuery,
    { from, direction = "forward" }: { from?: SceneObject; direction?: SearchDirection } = {},
  ): BufferNode | undefined {
    const start = from ? nodeOf(from) : this.cursor.node;
    return this.buffer.index(NodeSearch).find(query, { from: start, direction });
  }

  touch({ x, y, clientX = x, clientY = y }: TouchPoint): Touched | undefined {
    const point = { x: clientX, y: clientY };
    const hit = this.buffer.index(HitMap).at(point, this.foreground);
    if (!hit) return undefined;
    const { node } = hit;
    const isBare = !hit.isText && (node.holdsBlocks || node.kind === "container");
    const geometry = this.buffer.index(TextGeometry);
    const inBox = hit.isText ? geometry.offsetIn(hit, point) : undefined;
    const offset = isBare ? undefined : inBox ?? geometry.offsetAt(point, hit);
    // Beside the words of a paragraph the finger is on the nearest of them; beside a link's it is not.
    const isOnText = offset !== undefined && (hit.isText || node.isPlain);
    const stop = this.outline.stopOf(isOnText ? this.buffer.nodeAt(offset) : node);
    return { node, stop, offset };
  }

  objectAt(point: TouchPoint): BufferNode | undefined {
    return this.touch(point)?.stop;
  }

  rangeAt(point: TouchPoint): TextRange | undefined {
    const offset = this.touch(point)?.offset;
    if (offset === undefined) return undefined;
    return new BufferRange(this.buffer, this.units.at("character", offset));
  }

  rangeOf(object: SceneObject): TextRange {
    return new BufferRange(this.buffer, nodeOf(object));
  }

  describe(object: SceneObject): string {
    return this.words.object(nodeOf(object));
  }

  activate(object: SceneObject): void {
    activate(this, nodeOf(object));
  }

  /** Turns states of a node on and off. */
  setState(node: BufferNode, changes: Record<string, boolean>): void {
    node.states = [
      ...node.states.filter((state) => !Object.hasOwn(changes, state)),
      ...Object.keys(changes).filter((state) => changes[state]),
    ];
    this.revision++;
  }

  /** How an event names a node. */
  identify(node: BufferNode): { role: string; name: string; node?: string } {
    const { role, id } = node;
    return { role, name: this.words.nameOf(node).trim(), ...id !== undefined && { node: id } };
  }
}

function takesKeys(node: BufferNode): boolean {
  return node.kind === "field" && !(EDIT_ROLES.includes(node.role) && node.is("readonly"));
}

/** A plugin may have kept an object through a change to the scene. */
function nodeOf(object: SceneObject): BufferNode {
  const node = object instanceof BufferNode ? survivorOf(object) : undefined;
  if (node) return node;
  throw new TouchtraceError("that is not an object of the scene, or is no longer in it");
}

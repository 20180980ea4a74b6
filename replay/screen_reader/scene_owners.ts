import type { Link } from "../dispatch/lookup.ts";
import type { ObjectScripts, ObjectScriptsClass } from "../dispatch/plugins/host.ts";
import { matches, type ObjectQuery } from "../dispatch/plugins/scene_object.ts";
import {
  bindGesturesField,
  nameOwner,
  prototypesOf,
  TABLE,
} from "../dispatch/plugins/scriptable.ts";
import type { Session } from "../dispatch/session.ts";
import type { ManipulationEvent } from "../gestures/gesture.ts";
import type { BufferNode } from "./buffer/buffer_node.ts";
import { survivorOf } from "./buffer/virtual_buffer.ts";
import type { Screen } from "./screen.ts";

interface Attachment {
  query: ObjectQuery;
  type: ObjectScriptsClass;
  /** Nothing for an object whose scripts could not be made, so that it is told once. */
  instances: WeakMap<BufferNode, ObjectScripts | undefined>;
}

/** The owners of scripts that a scene brings to the lookup: its document and its objects. */
export class SceneOwners {
  readonly #screen: Screen;
  readonly #session: Session;
  #attachments: readonly Attachment[] = [];
  /** Where each manipulation that is under way began. */
  readonly #targets = new Map<string, BufferNode | undefined>();
  #focusLinks: { revision: number; focusMode: boolean; links: readonly Link[] } | undefined;
  /** `token` stays the same while the focus is in one document, whatever replaces its node. */
  #document: { revision: number; node: BufferNode | undefined; token: object } | undefined;

  constructor(screen: Screen, session: Session) {
    this.#screen = screen;
    this.#session = session;
  }

  attach(query: ObjectQuery, type: ObjectScriptsClass): Disposable {
    const attachment: Attachment = { query, type, instances: new WeakMap() };
    this.#setAttachments([...this.#attachments, attachment]);
    return {
      [Symbol.dispose]: () =>
        this.#setAttachments(this.#attachments.filter((other) => other !== attachment)),
    };
  }

  /** The document, the focus and its ancestors. It is the same list until any of them changes. */
  get focusLinks(): readonly Link[] {
    const { revision, focusMode } = this.#screen;
    const known = this.#focusLinks;
    if (known?.revision === revision && known.focusMode === focusMode) return known.links;
    const table = this.#session.defaults.document;
    const links: Link[] = [{ place: "document", table, focusMode }];
    this.#screen.focus.lineage().forEach((node, height) => {
      for (const scripts of this.#scriptsOf(node)) {
        links.push({ place: height === 0 ? "focus" : "ancestor", table: scripts[TABLE] });
      }
    });
    this.#focusLinks = { revision, focusMode, links };
    return links;
  }

  /** Stands for the outermost document around the focus, unless that is in focus mode. */
  get browsed(): object | undefined {
    const { revision, focusMode } = this.#screen;
    let known = this.#document;
    if (known?.revision !== revision) {
      const node = this.#screen.focus.lineage().findLast(({ role }) => role === "document");
      const token = known?.node && survivorOf(known.node) === node ? known.token : {};
      known = this.#document = { revision, node, token };
    }
    return known.node && !focusMode ? known.token : undefined;
  }

  /** The object on which a manipulation began and its ancestors, those that have it enabled. */
  touchedLinks(event: ManipulationEvent): Link[] {
    if (this.#attachments.length === 0) return [];
    const { name, phase, x, y, clientX = x, clientY = y, panX, panY } = event;
    if (phase === "begin" || !this.#targets.has(name)) {
      this.#targets.set(name, this.#screen.touch({ x: clientX - panX, y: clientY - panY })?.node);
    }
    const target = this.#targets.get(name)?.lineage().map(survivorOf).find(Boolean);
    if (phase === "end") this.#targets.delete(name);
    return (target?.lineage() ?? []).flatMap((node) => this.#scriptsOf(node))
      .filter(({ manipulations }) => manipulations.includes(name))
      .map((scripts) => ({ place: "touched object", table: scripts[TABLE] }));
  }

  #setAttachments(attachments: readonly Attachment[]): void {
    this.#attachments = attachments;
    this.#focusLinks = undefined;
  }

  #scriptsOf(node: BufferNode): ObjectScripts[] {
    const { journal } = this.#screen.output;
    return this.#attachments.flatMap(({ query, type, instances }) => {
      const culprit = { owner: ownerName(type) };
      if (!journal.guard(culprit, () => matches(node, query))) return [];
      if (!instances.has(node)) {
        instances.set(node, journal.guard(culprit, () => this.#create(type, node)));
      }
      return instances.get(node) ?? [];
    });
  }

  #create(type: ObjectScriptsClass, node: BufferNode): ObjectScripts {
    const scripts = new type(this.#session, node);
    // An add-on's class has its own names.
    if (scripts[TABLE].name) return scripts;
    bindGesturesField(scripts);
    // The last two are ObjectScripts and Scriptable.
    const classes = prototypesOf(scripts).slice(0, -2).map(({ constructor }) => constructor);
    nameOwner(scripts, [...classes.map(ownerName), "NVDAObjects.NVDAObject"]);
    return scripts;
  }
}

function ownerName({ name }: { name: string }): string {
  return `NVDAObjects.${name || "NVDAObject"}`;
}

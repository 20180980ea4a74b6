import { type Place, placed, quote, type Warn } from "../base/error.ts";
import { nearest } from "../base/suggest.ts";
import { describeIssue } from "../base/validate.ts";
import { MAX_SCENE_DEPTH } from "./limits.ts";
import { ROLES, STATES, TABLE_ROLES } from "./roles.ts";
import { nodeInWords, SceneError, type SceneFault } from "./scene_error.ts";
import { nodeFieldsSchema, type SceneNode } from "./schema.ts";
import { TableGrid } from "./table_grid.ts";

/** Where a tree comes from, and where it is going. */
export interface TreeOptions {
  place?: Place;
  onWarning?: Warn;
  /** What messages call the top node. */
  label: string;
  /** The levels that there will be above it. */
  levelsAbove?: number;
  /** Whether an id is used by a node outside this tree. */
  isTaken?: (id: string) => boolean;
  /** A program wrote it, so an unknown role or state is no slip. */
  generated?: boolean;
}

interface Visit {
  value: unknown;
  parent: Visit | undefined;
  index: number;
  level: number;
  node?: SceneNode;
}

const NODE_FIELDS = [...Object.keys(nodeFieldsSchema.shape), "children"];
const FORMAT_FIELDS: PropertyKey[] = ["format", "formatRuns"];
const CELL_FIELDS = Object.keys(nodeFieldsSchema.shape.cell.unwrap().shape);
/** What HTML, ARIA or a screen reader calls a thing, where no likeness of spelling leads to ours. */
const SYNONYMS = new Map(Object.entries({
  bounds: "rect",
  col: "column",
  colspan: "columnSpan",
  edit: "textbox",
  graphic: "image",
  input: "textbox",
  label: "name",
  radiobutton: "radio",
  type: "role",
  unavailable: "disabled",
}));
const MAX_WARNINGS = 20;
const PATH_STEPS_SHOWN = 6;

/** Checks a tree a node at a time, without recursion, and returns a tidy copy of it. */
export function parseTree(value: unknown, options: TreeOptions): SceneNode {
  return new TreeParser(options).parse(value);
}

/** Says that a word is not known, and what it may have been meant for. */
export function unknownWord(word: string, { noun, known }: Vocabulary): string {
  const likely = meantBy(word, known);
  return `unknown ${noun} ${quote(word)}${likely ? `; did you mean ${likely}?` : ""}`;
}

function meantBy(word: string, known: readonly string[]): string | undefined {
  const synonym = SYNONYMS.get(word.toLowerCase());
  return synonym && known.includes(synonym) ? synonym : nearest(word, known);
}

/** The fields of an object that mean nothing. Those that start with `$` are for notes and editors. */
export function strayFields(value: object, known: readonly string[]): string[] {
  return Object.keys(value).filter((key) => !known.includes(key) && !key.startsWith("$"));
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

interface Vocabulary {
  noun: string;
  known: readonly string[];
}

class TreeParser {
  readonly #options: TreeOptions;
  readonly #ids = new Map<string, Visit>();
  readonly #warned = new Set<string>();

  constructor(options: TreeOptions) {
    this.#options = options;
  }

  parse(value: unknown): SceneNode {
    const level = (this.#options.levelsAbove ?? 0) + 1;
    const top: Visit = { value, parent: undefined, index: 0, level };
    const tables: SceneNode[] = [];
    const pending = [top];
    for (let visit; (visit = pending.pop());) {
      const { value, parent, level } = visit;
      if (parent && typeof value === "string") {
        parent.node!.children!.push(value);
        continue;
      }
      const node = visit.node = this.#parseNode(visit);
      if (parent) parent.node!.children!.push(node);
      if (TABLE_ROLES.includes(node.role)) tables.push(node);
      const children = this.#childrenOf(visit);
      if (children.length > 0) node.children = [];
      for (let index = children.length; index-- > 0;) {
        pending.push({ value: children[index], parent: visit, index, level: level + 1 });
      }
    }
    for (const table of tables) new TableGrid(table, this.#options.place);
    return top.node!;
  }

  #parseNode(visit: Visit): SceneNode {
    const { value } = visit;
    if (visit.level > MAX_SCENE_DEPTH) {
      this.#fail(
        visit,
        `the scene is too deep; the limit is ${MAX_SCENE_DEPTH} levels`,
        "too-deep",
      );
    }
    if (!isObject(value)) {
      const found = value === undefined ? "missing" : quote(value);
      this.#fail(visit, `it is ${found}; expected a node such as {"role":"button","name":"OK"}`);
    }
    const strays = strayFields(value, NODE_FIELDS);
    const result = this.#check(visit, value);
    if (!result.success) {
      const [issue] = result.error.issues;
      const slip = strays.find((key) => meantBy(key, NODE_FIELDS) === issue.path[0]);
      this.#fail(visit, describeIssue(issue) + (slip ? ` (${quote(slip)} is not a field)` : ""));
    }
    const node: SceneNode = result.data;
    node.role = node.role.trim().toLowerCase();
    if (node.states) node.states = node.states.map((state) => state.trim().toLowerCase());

    this.#warn(visit, strays, { noun: "field", known: NODE_FIELDS });
    if (isObject(value.cell)) {
      this.#warn(visit, strayFields(value.cell, CELL_FIELDS), {
        noun: "field",
        known: CELL_FIELDS,
      });
    }
    if (!this.#options.generated) {
      this.#warn(visit, [node.role], { noun: "role", known: ROLES });
      this.#warn(visit, node.states ?? [], { noun: "state", known: STATES });
    }
    this.#checkLines(visit, node);
    if (node.id !== undefined) this.#claim(visit, node.id);
    return node;
  }

  /** A format that cannot be read is left out, since a stored scene may use the name for its own. */
  #check(visit: Visit, value: object): ReturnType<typeof nodeFieldsSchema.safeParse> {
    const result = nodeFieldsSchema.safeParse(value, { reportInput: true });
    const issue = result.error?.issues.find(({ path }) => FORMAT_FIELDS.includes(path[0]));
    if (!issue) return result;
    const field = String(issue.path[0]);
    this.#tell(visit, `bad ${field}`, `${describeIssue(issue)}, so ${quote(field)} is left out`);
    const others = Object.entries(value).filter(([key]) => key !== field);
    return this.#check(visit, Object.fromEntries(others));
  }

  #childrenOf(visit: Visit): unknown[] {
    const { children = [] } = visit.value as { children?: unknown };
    if (Array.isArray(children)) return children;
    this.#fail(visit, `field "children" is ${quote(children)}; expected a list`);
  }

  #checkLines(visit: Visit, { lines, text = "" }: SceneNode): void {
    lines?.forEach(({ start }, index) => {
      if (start <= text.length && start >= (lines[index - 1]?.start ?? 0)) return;
      this.#fail(
        visit,
        `field "lines[${index}].start" is ${start}; expected rising offsets into "text", ` +
          `whose length is ${text.length}`,
      );
    });
  }

  #claim(visit: Visit, id: string): void {
    const first = this.#ids.get(id);
    if (first || this.#options.isTaken?.(id)) {
      const other = first ? this.#pathOf(first) : "another node of the scene";
      this.#fail(visit, `duplicate id ${quote(id)}, which ${other} has too`, "duplicate-id");
    }
    this.#ids.set(id, visit);
  }

  #warn(visit: Visit, words: readonly string[], vocabulary: Vocabulary): void {
    for (const word of words) {
      const slip = `${vocabulary.noun} ${word}`;
      if (vocabulary.known.includes(word) || !this.#isNews(slip)) continue;
      this.#tell(visit, slip, unknownWord(word, vocabulary));
    }
  }

  /** Each slip is told once, however many nodes have it. */
  #isNews(slip: string): boolean {
    return this.#warned.size < MAX_WARNINGS && !this.#warned.has(slip);
  }

  #tell(visit: Visit, slip: string, words: string): void {
    if (!this.#isNews(slip)) return;
    this.#warned.add(slip);
    const { onWarning, place } = this.#options;
    const message = this.#at(visit, words);
    onWarning?.(place ? placed(message, place) : message);
  }

  #fail(visit: Visit, message: string, fault: SceneFault = "invalid"): never {
    throw new SceneError(fault, this.#at(visit, message), this.#options.place);
  }

  #at(visit: Visit, message: string): string {
    const words = isObject(visit.value) ? nodeInWords(visit.value) : "node";
    return `${this.#pathOf(visit)}${words === "node" ? "" : ` (${words})`}: ${message}`;
  }

  #pathOf(visit: Visit): string {
    const steps: string[] = [];
    for (let at = visit; at.parent; at = at.parent) steps.unshift(`.children[${at.index}]`);
    const hidden = steps.length - PATH_STEPS_SHOWN;
    if (hidden > 1) steps.splice(PATH_STEPS_SHOWN / 2, hidden, `.(${hidden} more)`);
    return this.#options.label + steps.join("");
  }
}

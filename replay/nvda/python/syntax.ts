import type { SyntaxNode } from "@lezer/common";
import { parser } from "@lezer/python";
import type { Place } from "../../../recorder/base/error.ts";
import type { Source } from "./outline.ts";

interface LinedSource extends Source {
  /** Where each line starts. */
  starts: number[];
}

const PUNCTUATION = new Set(["(", ")", "[", "]", "{", "}", "Comment"]);

/** Statements whose bodies belong to the scope around them. */
const BLOCKS = ["IfStatement", "TryStatement", "WithStatement", "ForStatement", "WhileStatement"];

/** A node of a Python file's syntax tree, with its text and its place. */
export class Syntax {
  readonly #node: SyntaxNode;
  readonly #source: LinedSource;

  private constructor(node: SyntaxNode, source: LinedSource) {
    this.#node = node;
    this.#source = source;
  }

  /** Never fails: what cannot be parsed becomes nodes of the kind `⚠`. */
  static parse(source: Source): Syntax {
    const starts = [0];
    for (let at = 0; (at = source.text.indexOf("\n", at) + 1) > 0;) starts.push(at);
    return new Syntax(parser.parse(source.text).topNode, { ...source, starts });
  }

  /** The grammar's name for it, such as `ClassDefinition`. */
  get kind(): string {
    return this.#node.name;
  }

  get text(): string {
    return this.#source.text.slice(this.#node.from, this.#node.to);
  }

  get place(): Required<Place> {
    const { file, starts } = this.#source;
    let line = 1;
    for (let last = starts.length; line < last;) {
      const middle = (line + last) >> 1;
      if (starts[middle] <= this.#node.from) line = middle + 1;
      else last = middle;
    }
    return { file, line };
  }

  /** Without brackets and comments. */
  get children(): Syntax[] {
    const children: Syntax[] = [];
    for (let node = this.#node.firstChild; node; node = node.nextSibling) {
      if (!PUNCTUATION.has(node.name)) children.push(new Syntax(node, this.#source));
    }
    return children;
  }

  child(kind: string): Syntax | undefined {
    const node = this.#node.getChild(kind);
    return node ? new Syntax(node, this.#source) : undefined;
  }

  /** Every node of a kind, at any depth. */
  *descendants(kind: string): Generator<Syntax> {
    const cursor = this.#node.cursor();
    while (cursor.next() && cursor.from < this.#node.to + (kind === "⚠" ? 1 : 0)) {
      if (cursor.name === kind) yield new Syntax(cursor.node, this.#source);
    }
  }

  /** The statements of a module or a body, with those inside its `if` and `try` blocks. */
  *statements(conditional = false): Generator<Statement> {
    for (const child of this.children) {
      if (child.kind === "StatementGroup") yield* child.statements(conditional);
      else if (BLOCKS.includes(child.kind)) {
        for (const body of child.children) if (body.kind === "Body") yield* body.statements(true);
      } else if (child.kind === "DecoratedStatement") {
        const parts = child.children;
        yield { syntax: parts.at(-1)!, decorators: parts.slice(0, -1), conditional };
      } else if (child.kind !== ":") yield { syntax: child, decorators: [], conditional };
    }
  }
}

/** One statement of a scope. */
export interface Statement {
  syntax: Syntax;
  decorators: Syntax[];
  /** It is in a block that may not run. */
  conditional: boolean;
}

/** Splits nodes at each separator, leaving out empty runs. */
export function splitAt(nodes: Syntax[], separator: string): Syntax[][] {
  const runs: Syntax[][] = [[]];
  for (const node of nodes) {
    if (node.kind === separator) runs.push([]);
    else runs.at(-1)!.push(node);
  }
  return runs.filter((run) => run.length > 0);
}

/** The targets and the value of an `AssignStatement`, if it has a value. */
export function assignmentOf(syntax: Syntax): { targets: Syntax[]; value: Syntax[] } | undefined {
  if (syntax.kind !== "AssignStatement") return undefined;
  const runs = splitAt(syntax.children.filter(({ kind }) => kind !== "TypeDef"), "AssignOp");
  if (runs.length < 2) return undefined;
  return {
    targets: runs.slice(0, -1).filter((run) => run.length === 1).flat(),
    value: runs.at(-1)!,
  };
}

const CHANGE =
  /^(?:del\s+(\w+)\[|(\w+)(?:\[|\.(?:append|extend|insert|add|update|setdefault|pop|remove|clear)\())/;

/** The name whose value a statement alters, as `keys += more` and `keys.append(key)` do. */
export function alteredName(syntax: Syntax): string | undefined {
  if (syntax.kind === "UpdateStatement") return /^\w+(?![\w.])/.exec(syntax.text)?.[0];
  return CHANGE.exec(syntax.text)?.slice(1).find(Boolean);
}

/** A call's arguments by name. Positional ones take `names` in order; `*` and `**` are kept as such. */
export function argumentsOf(call: Syntax, names: readonly string[]): Map<string, Syntax> {
  const runs = splitAt(call.child("ArgList")?.children ?? [], ",");
  return new Map(runs.map((run, index) => {
    if (run.length === 1) return [names[index] ?? String(index), run[0]];
    return [run[1].kind === "AssignOp" ? run[0].text : "*", run.at(-1)!];
  }));
}

/** The last name of what is called or used as a decorator: `script` for `scriptHandler.script(…)`. */
export function calleeName(call: Syntax): string {
  const callee = call.children.filter(({ kind }) => kind !== "ArgList").at(-1);
  return (callee?.kind === "MemberExpression" ? callee.children.at(-1) : callee)?.text ?? "";
}

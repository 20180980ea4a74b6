import { TouchtraceError } from "../../../recorder/base/error.ts";

/** A Python file's text. */
export interface Source {
  file: string;
  text: string;
}

/** A statement, or the head of a block, on however many lines it is written. */
export interface LogicalLine {
  line: number;
  indent: string;
  /** Without comments. It has as many line ends as the source. */
  code: string;
  /** The same with every string emptied, so that a search finds only names. */
  bare: string;
  tokens: number;
}

/** Python's own limit on open brackets. */
const MAX_DEPTH = 200;

/** A longer statement is a table of data: this is room for 5,000 bindings. */
const MAX_STATEMENT_TOKENS = 20_000;

const TOKEN = /#.*|\\\n|[ \t\f]+|"""|'''|[\w\u0080-\uffff]+|[^]/y;

/** Splits a file as Python's tokeniser does, leaving out blank lines and comments. */
export function* logicalLines({ file, text }: Source): Generator<LogicalLine> {
  let current: LogicalLine | undefined;
  let [line, depth, indent] = [1, 0, ""];
  for (let at = 0; at < text.length;) {
    TOKEN.lastIndex = at;
    let token = TOKEN.exec(text)![0];
    const isString = token[0] === '"' || token[0] === "'";
    if (isString) token = text.slice(at, stringEnd(text, { from: at, quote: token }));
    at += token.length;
    if (token[0] === "#") continue;
    if (token === "\n" && depth === 0) {
      if (current) yield current;
      [current, indent] = [undefined, ""];
    } else if (!current && !token.trim()) {
      indent = token.slice(token.lastIndexOf("\f") + 1);
    } else {
      current ??= { line, indent, code: "", bare: "", tokens: 0 };
      if (token.trim()) current.tokens++;
      if (current.tokens <= MAX_STATEMENT_TOKENS) {
        current.code += token;
        current.bare += isString ? '""' : token;
      }
      if (")]}".includes(token)) depth = Math.max(0, depth - 1);
      else if ("([{".includes(token) && ++depth > MAX_DEPTH) {
        throw new TouchtraceError(`brackets are nested over ${MAX_DEPTH} deep`, { file, line });
      }
    }
    line += lineEnds(token);
  }
  if (current) yield current;
}

/** A string in single quotes that is never closed ends with its line. */
function stringEnd(text: string, { from, quote }: { from: number; quote: string }): number {
  for (let at = from + quote.length; at < text.length; at++) {
    if (text[at] === "\\") at++;
    else if (text.startsWith(quote, at)) return at + quote.length;
    else if (text[at] === "\n" && quote.length === 1) return at;
  }
  return text.length;
}

function lineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/**
 * What a file declares, on the same lines: each function's body is cut down to its docstring. The
 * grammar trips on some valid statements, such as a bare `yield`, and may lose the classes after them.
 */
export class Outline {
  text = "";
  tokens = 0;
  #line = 1;
  /** The function whose body is going by. */
  #function: { indent: string; hasBody: boolean } | undefined;

  add(statement: LogicalLine): void {
    const { indent, code, bare, tokens } = statement;
    const inside = this.#function;
    if (inside && indent.length > inside.indent.length) {
      if (!inside.hasBody) this.#write(statement, /^[ru]?""\s*$/i.test(bare) ? code : "pass");
      inside.hasBody = true;
      return;
    }
    this.#function = /^(async\s+)?def\s/.test(bare) ? { indent, hasBody: false } : undefined;
    if (tokens <= MAX_STATEMENT_TOKENS) {
      this.tokens += tokens;
      return this.#write(statement, code);
    }
    // Whatever needs its value is then warned of, as for anything else that is no constant.
    this.#write(statement, `${/^\w+(?=\s*[:=])/.exec(bare)?.[0] ?? "_"} = too_long_to_read()`);
  }

  #write({ line, indent }: LogicalLine, code: string): void {
    this.text += "\n".repeat(line - this.#line) + indent + code;
    this.#line = line + lineEnds(code);
    this.tokens++;
  }
}

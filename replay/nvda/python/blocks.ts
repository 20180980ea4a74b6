import { type Place, TouchtraceError } from "../../../recorder/base/error.ts";

/** A Python file's text. */
export interface Source {
  file: string;
  text: string;
}

/**
 * A statement, or a head such as `if x:` with the statements under it. Each is parsed alone and only
 * when it is wanted, so one that the grammar trips on, such as Python 2's, hides no other.
 */
export interface Block {
  place: Required<Place>;
  /** Without comments or a head's colon. It has as many line ends as the source. */
  code: string;
  /** The same with every string emptied, so that a search finds only names. */
  bare: string;
  /** That of a head, such as `def`; otherwise empty. */
  keyword: string;
  tokens: number;
  body: Block[];
}

/** Python's own limits on open brackets and on indentation. */
const MAX_BRACKETS = 200;
const MAX_INDENTS = 100;

/** A longer statement is a table of data: this is room for 5,000 bindings. */
const MAX_STATEMENT_TOKENS = 20_100;

const TOKEN = /#.*|\\\n|[ \t\f]+|"""|'''|:=|[\w\u0080-\uffff]+|[^]/y;

const HEAD =
  /^(?:async\s+)?(if|elif|else|for|while|try|except|finally|with|def|class|(?:match|case)(?!\s*[:=.]))\b/;

/** Splits a file as Python's tokeniser does. `unclosed` is a statement that runs to the file's end. */
export function readBlocks({ file, text }: Source): { blocks: Block[]; unclosed?: Block } {
  const blocks: Block[] = [];
  const open = [{ column: -1, body: blocks }];
  let current: Block | undefined;
  let [line, depth, column, isLineStart] = [1, 0, 0, true];
  const end = (): void => {
    if (current && current.tokens > MAX_STATEMENT_TOKENS) {
      // Whatever needs its value is then warned of, as for anything else that is no constant.
      current.bare = current.code = `${/^\w+(?=\s*[:=])/.exec(current.bare) ?? "_"} = too_long()`;
      current.tokens = 5;
    }
    current = undefined;
  };
  for (let at = 0; at < text.length;) {
    TOKEN.lastIndex = at;
    let token = TOKEN.exec(text)![0];
    const isString = token[0] === '"' || token[0] === "'";
    if (isString) token = text.slice(at, stringEnd(text, { from: at, quote: token }));
    at += token.length;
    if (token[0] === "#") continue;
    const keyword = token === ":" && depth === 0 && HEAD.exec(current?.bare ?? "")?.[1];
    if (token === "\n" && depth === 0) {
      end();
      [column, isLineStart] = [0, true];
    } else if (token === ";" && depth === 0) end();
    else if (keyword) {
      current!.keyword = keyword;
      if (open.push({ column: column++, body: current!.body }) > MAX_INDENTS) {
        throw new TouchtraceError(`blocks are nested over ${MAX_INDENTS} deep`, { file, line });
      }
      end();
    } else if (!current && (!token.trim() || token === "\\\n")) {
      if (isLineStart) column = widthOf(token);
    } else {
      if (!current) {
        while (open.at(-1)!.column >= column) open.pop();
        current = { place: { file, line }, code: "", bare: "", keyword: "", tokens: 0, body: [] };
        open.at(-1)!.body.push(current);
        isLineStart = false;
      }
      if (token.trim()) current.tokens++;
      if (current.tokens <= MAX_STATEMENT_TOKENS) {
        // The grammar lacks Python 2's prefix for raw Unicode.
        current.code += /^ur$/i.test(token) && /["']/.test(text[at]) ? "r" : token;
        current.bare += isString ? '""' : token;
      }
      if (")]}".includes(token)) depth = Math.max(0, depth - 1);
      else if ("([{".includes(token) && ++depth > MAX_BRACKETS) {
        throw new TouchtraceError(`brackets are nested over ${MAX_BRACKETS} deep`, { file, line });
      }
    }
    line += lineEnds(token);
  }
  const unclosed = depth > 0 ? current : undefined;
  end();
  return { blocks, unclosed };
}

/** Some blocks and all that are under them. */
export function allBlocks(blocks: readonly Block[]): Block[] {
  return blocks.flatMap((block) => [block, ...allBlocks(block.body)]);
}

/** How many lines some text ends. */
export function lineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** A tab goes to the next multiple of eight, as in Python 2, which let the two be mixed. */
function widthOf(indent: string): number {
  let width = 0;
  for (const character of indent) {
    width = character === " " ? width + 1 : character === "\t" ? width + 8 - width % 8 : 0;
  }
  return width;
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

import { placed, type Warn } from "../base/error.ts";
import type { ParserContext } from "../trace/line_parser.ts";

/** Says each thing about a whole input once, however often it comes up. */
export function warnOnceAbout({ name, warn }: Pick<ParserContext, "name" | "warn">): Warn {
  const said = new Set<string>();
  return (message) => {
    if (said.size < said.add(message).size) warn(placed(message, { file: name }));
  };
}

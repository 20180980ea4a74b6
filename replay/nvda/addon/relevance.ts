import { allBlocks, type Block } from "../python/blocks.ts";
import { nameOf } from "../python/definitions.ts";
import type { Func } from "../python/objects.ts";
import { ABOUT_MODES } from "./mode_cycle.ts";
import { BINDING_CALL } from "./nvda_api.ts";
import { PREFIX } from "./script_tables.ts";

/** A module that has none of this is read only for what another takes from it. */
export const ABOUT_GESTURES =
  /__gestures|bindGesture|GestureBinding|[gG]estureMap|script_[\w"'%{]|addQuickNav|TouchMode|conf\.spec|registerExecutableWithAppModule/;

const TABLE_CHANGE =
  /(?:__gestures|_gestureMap)(?:\s*(?:\[.{0,200}\]\s*)?\|?=(?!=)|\.(?:update|setdefault|pop)\()|\bscript\(|\.script_\w+\s*=(?!=)/s;

const REMOVAL =
  /\.(?:removeGestureBinding|clearGestureBindings)\b|^del\b.*(?:__gestures|_gestureMap)/m;

/** Tells, from their words alone, which functions may bind a gesture or call one that may. */
export class Relevance {
  /** Every statement that binds by a call, by the function that it is in. */
  readonly sites: Map<Block, Block[]> = new Map();
  /** The attributes that those functions read, which may be their tables. */
  readonly attributes: Set<string> = new Set();
  readonly #words = new Map<Block, Set<string>>();
  readonly #matter = new Set<Block>();
  readonly #names = new Set<string>();
  /** Each plugin's `terminate`. What that binds is put back for when the add-on is gone. */
  readonly #endings: Set<Block>;

  constructor(blocks: readonly Block[]) {
    const callers = new Map<string, Block[]>();
    const all = allBlocks(blocks);
    this.#endings = new Set(
      all.filter(({ keyword, bare }) => keyword === "class" && /GlobalPlugin|AppModule/.test(bare))
        .flatMap(({ body }) => body.filter((each) => nameOf(each) === "terminate")),
    );
    for (const block of all.filter((each) => each.keyword === "def" && !this.#endings.has(each))) {
      const inside = allBlocks(block.body);
      const text = inside.map(({ bare }) => bare).join("\n");
      const words = new Set(text.match(/\w+/g));
      this.#words.set(block, words);
      for (const word of words) callers.get(word)?.push(block) ?? callers.set(word, [block]);
      const sites = inside.filter(({ bare }) => BINDING_CALL.test(bare));
      const makesScripts = words.has("setattr") && inside.some(({ code }) => code.includes(PREFIX));
      const changes = [TABLE_CHANGE, REMOVAL, ABOUT_MODES].some((pattern) => pattern.test(text));
      if (sites.length === 0 && !makesScripts && !changes) continue;
      this.sites.set(block, sites);
      this.#matter.add(block);
      for (const [, name] of text.matchAll(/\bself\.(\w+)/g)) this.attributes.add(name);
    }
    for (const block of this.#matter) {
      const name = nameOf(block);
      if (name === "__init__" || this.#names.has(name)) continue;
      this.#names.add(name);
      for (const caller of callers.get(name) ?? []) this.#matter.add(caller);
    }
  }

  matters({ definition: { block, lambda } }: Func): boolean {
    if (!lambda) return this.#matter.has(block);
    return BINDING_CALL.test(lambda.text) ||
      (lambda.text.match(/\w+/g) ?? []).some((word) => this.#names.has(word));
  }

  /** Whether another function that matters names it, and so may tell what it is given. */
  isHelper({ name, definition }: Func): boolean {
    for (const block of this.#matter) {
      if (block !== definition.block && this.#words.get(block)!.has(name)) return true;
    }
    return false;
  }

  /** Whether it sets or adds to an attribute that a binding function reads. */
  prepares({ definition: { block } }: Func): boolean {
    return !this.#endings.has(block) &&
      allBlocks(block.body).some(({ bare }) =>
        this.attributes.has(
          /^self\.(\w+)(?:\s*[[+|=]|\.(?:append|extend|update|add)\()/.exec(bare)?.[1]!,
        )
      );
  }
}

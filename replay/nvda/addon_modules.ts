import { placed, quote, TouchtraceError, type Warn } from "../../recorder/base/error.ts";
import { decodeText, MEBIBYTE } from "../../recorder/base/io/text_file.ts";
import type { AddonFiles } from "./addon_files.ts";
import { PythonModule } from "./python/module.ts";
import { type LogicalLine, logicalLines, Outline } from "./python/outline.ts";
import { unreadable } from "./script_class.ts";

/** Of code outside functions, in all the files that are read. It bounds the time spent parsing. */
const MAX_TOKENS = 200_000;

/** Code that changes bindings as the add-on runs. */
const RUN_TIME_BINDING =
  /\b(?:bindGestures?|removeGestureBinding|clearGestureBindings)(?=\s*\()|(?<=\.)(?:\w*__gestures|_gestureMap)(?=\s*(?:\[[^\]]{0,200}\]\s*)?\|?=(?!=)|\.update\()/;

/** A statement, at any depth, that registers an app module's alias. */
export interface AliasStatement extends LogicalLine {
  module: PythonModule;
}

/** The function of NVDA's that does so. */
export const REGISTER_ALIAS = "registerExecutableWithAppModule";

/** An add-on's modules by dotted name. Each is parsed when it is first wanted, as many never are. */
export class AddonModules {
  /** Those of the modules that have been wanted so far. */
  readonly aliasStatements: AliasStatement[] = [];
  readonly #files: AddonFiles = new Map();
  readonly #parsed = new Map<string, PythonModule>();
  readonly #warn: Warn;
  #tokens = 0;

  constructor(files: AddonFiles, warn: Warn) {
    this.#warn = warn;
    for (const path of [...files.keys()].sort()) {
      // Windows does not mind how the two folders are capitalised.
      const name = path.replace(/(\/__init__)?\.py$/i, "").replaceAll("/", ".")
        .replace(/^globalPlugins/i, "globalPlugins").replace(/^appModules/i, "appModules");
      this.#files.set(name, files.get(path)!);
    }
  }

  get names(): string[] {
    return [...this.#files.keys()];
  }

  /** Those that have been wanted so far. */
  get parsed(): PythonModule[] {
    return [...this.#parsed.values()];
  }

  readonly find = (name: string): PythonModule | undefined => {
    const entry = this.#files.get(name);
    if (!entry || this.#parsed.has(name)) return this.#parsed.get(name);
    const { file } = entry;
    const outline = new Outline();
    const aliases: LogicalLine[] = [];
    for (const statement of logicalLines({ file, text: this.#decode(entry.read(), file) })) {
      const { bare, line } = statement;
      outline.add(statement);
      if (bare.includes(`${REGISTER_ALIAS}(`)) {
        aliases.push(statement);
        this.#tokens += statement.tokens;
      }
      if (this.#tokens + outline.tokens > MAX_TOKENS) {
        throw new TouchtraceError(
          `more code outside functions than the limit of ${MAX_TOKENS} tokens`,
          { file, line },
        );
      }
      const binder = RUN_TIME_BINDING.exec(bare)?.[0];
      if (binder) this.#warn(unreadable(`${quote(binder)} is used at run time`, { file, line }));
    }
    this.#tokens += outline.tokens;
    const source = { file, text: `${outline.text}\n` };
    const module = new PythonModule(name, { source, find: this.find });
    for (const statement of aliases) this.aliasStatements.push({ ...statement, module });
    const [slip] = module.syntax.descendants("⚠");
    if (slip) {
      this.#warn(placed("cannot follow the Python here; bindings may be missed", slip.place));
    }
    this.#parsed.set(name, module);
    return module;
  };

  #decode(bytes: Uint8Array, file: string): string {
    const { text } = decodeText(inUtf8(bytes), file, { warn: this.#warn });
    let line = 1;
    for (let at = 0;; line++) {
      const end = text.indexOf("\n", at);
      if ((end < 0 ? text.length : end) - at > MEBIBYTE) break;
      if (end < 0) return text;
      at = end + 1;
    }
    throw new TouchtraceError("the line is longer than the limit of 1 MiB", {
      file,
      line,
    });
  }
}

/** Honours a `# -*- coding: cp1252 -*-` comment in the first two lines, as Python does. */
function inUtf8(bytes: Uint8Array): Uint8Array {
  const start = new TextDecoder("latin1").decode(bytes.subarray(0, 400));
  const coding = /^(?:.*\r?\n)??[ \t]*#.*?coding[:=][ \t]*([-\w]+)/.exec(start)?.[1];
  if (!coding || /^utf/i.test(coding)) return bytes;
  try {
    return new TextEncoder().encode(
      new TextDecoder(coding.replace(/^latin-/i, "latin")).decode(bytes),
    );
  } catch {
    // An encoding that only Python knows; whatever is not UTF-8 is warned about.
    return bytes;
  }
}

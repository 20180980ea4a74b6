import { readAddon } from "../../../../replay/nvda/addon/read_addon.ts";
import { checkBindings } from "../../../../replay/nvda/listing/list_bindings.ts";
import { scratch } from "../../../support/scratch.ts";

export const CLASS = "class GlobalPlugin(globalPluginHandler.GlobalPlugin):\n";
export const METHOD = "\tdef script_a(self, gesture): pass\n";

const keyOf = ({ gesture, script, owner }) => `${gesture} ${script} ${owner}`;
const DEFAULTS = new Set(checkBindings({}).listing.bindings.map(keyOf));

/** An add-on of some files: what it always binds, what on a condition, and what was warned of. */
export async function read(files: Record<string, string | Uint8Array>, name = "") {
  using folder = scratch(files);
  const warnings: string[] = [];
  const { plugins, classes } = await readAddon(
    folder.path(name),
    (text) => warnings.push(text.replace(folder.root, "").replace(/^[\\/]+/, "")),
  );
  const { listing } = checkBindings({ plugins, addonClasses: classes });
  const conditionOf = ({ flags }) => flags.find(({ kind }) => kind === "conditional")?.message;
  const listed = listing.bindings.filter((each) => !DEFAULTS.has(keyOf(each)) || conditionOf(each));
  const named = ({ gesture, script }) => `${gesture} ${script}`;
  return {
    plugins,
    addonClasses: classes,
    warnings,
    listed,
    all: listing.bindings,
    problems: listing.problems,
    bound: listed.filter((each) => !conditionOf(each)).map(named).sort(),
    conditional: Object.fromEntries(
      listed.filter(conditionOf).map((each) => [named(each), conditionOf(each)]),
    ),
  };
}

export const inPlugin = (source: string | Uint8Array) => read({ "globalPlugins/demo.py": source });

/** A global plugin with the script `a`, whose constructor has some lines. */
export const starting = (lines: string, before = "") =>
  `${before}\n${CLASS}${METHOD}\tdef __init__(self):\n${lines.replace(/^/gm, "\t\t")}\n`;

export const linesOf = (warnings: string[]) =>
  warnings.map((text) => Number(/py:(\d+):/.exec(text)![1])).sort((a, b) => a - b);

import { placed, quote, TouchtraceError, type Warn } from "../../recorder/base/error.ts";
import { AppModule } from "../dispatch/plugins/host.ts";
import {
  appModuleName,
  GlobalPlugin,
  type Plugin,
  PLUGIN_HOMES,
} from "../dispatch/plugins/plugin.ts";
import type { Script } from "../dispatch/plugins/script.ts";
import { nameOwner } from "../dispatch/plugins/scriptable.ts";
import { normalizeIdentifier, splitIdentifier } from "../gestures/identifiers/identifier.ts";
import { addonFiles } from "./addon_files.ts";
import { AddonModules, type AliasStatement, REGISTER_ALIAS } from "./addon_modules.ts";
import { limitedWarnings, MAX_BINDINGS } from "./limits.ts";
import { evaluate } from "./python/constant.ts";
import type { Definition, PythonModule } from "./python/module.ts";
import { argumentsOf, calleeName, splitAt, Syntax } from "./python/syntax.ts";
import { ScriptClass } from "./script_class.ts";

type ClassDefinition = Extract<Definition, { kind: "class" }>;

/** A class with its bases, furthest first. */
interface Lineage {
  names: string[];
  classes: ScriptClass[];
  /** A base lies outside the add-on, and may have scripts that cannot be seen. */
  partial: boolean;
}

/** Far more bases than any real plugin has. */
const MAX_CLASSES = 100;

const PLAIN_BASES = /(^|\.)(object|ScriptableObject)$|^(globalPluginHandler|appModuleHandler)\./;

/** Reads the bindings of an add-on's global plugins and app modules from its source. Nothing is run. */
export async function readAddon(path: string, warn: Warn): Promise<Plugin[]> {
  const files = await addonFiles(path);
  if (files.size === 0) {
    throw new TouchtraceError("no Python file in a globalPlugins or appModules folder", {
      file: path,
    });
  }
  using warnings = limitedWarnings(path, warn);
  try {
    return new AddonReader(new AddonModules(files, warnings.add), warnings.add).read();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new TouchtraceError("its Python is nested too deeply to be read", { file: path });
  }
}

class AddonReader {
  readonly #modules: AddonModules;
  readonly #warn: Warn;
  /** The classes that are part of a plugin, by `module.Class`. */
  readonly #used = new Map<string, ScriptClass>();
  #bindingCount = 0;

  constructor(modules: AddonModules, warn: Warn) {
    this.#modules = modules;
    this.#warn = warn;
  }

  read(): Plugin[] {
    const plugins = this.#modules.names.flatMap((name) => {
      const [folder, own, deeper] = name.split(".");
      // NVDA passes over a module whose name starts with an underscore.
      if (!own || deeper || own.startsWith("_")) return [];
      const kind = folder === PLUGIN_HOMES.appModule.folder ? "appModule" : "globalPlugin";
      return this.#plugin(this.#modules.find(name)!, kind) ?? [];
    });
    const aliases = this.#modules.aliasStatements.flatMap((statement) => this.#aliases(statement));
    for (const module of this.#modules.parsed) this.#warnOfOverlays(module);
    return plugins.map((plugin) => ({
      ...plugin,
      executables: aliases.filter(([, to]) => appModuleName(to) === plugin.name).map(([from]) =>
        from
      ),
    }));
  }

  #plugin(module: PythonModule, kind: Plugin["kind"]): Plugin | undefined {
    const { className, base } = PLUGIN_HOMES[kind];
    const definition = module.resolve(className);
    if (definition?.kind !== "class") {
      const cause = definition ? "is not defined by a class in the add-on" : "is missing";
      this.#warn(placed(`${className} ${cause}; skipped`, { file: module.syntax.place.file }));
      return undefined;
    }
    const lineage = this.#lineage(definition);
    const { classes } = lineage;
    const scripts = scriptsOf(classes);
    const bindings = classes.map((each) =>
      each.bindings.filter(({ script, syntax }) => {
        if (script === null || scripts.has(script)) return true;
        if (lineage.partial) scripts.set(script, { name: script, run: () => {} });
        else this.#warn(placed(`there is no script_${script} to bind; skipped`, syntax.place));
        return lineage.partial;
      }).map(({ identifier, script }) => [identifier, script] as const)
    );
    if ((this.#bindingCount += bindings.flat().length) > MAX_BINDINGS) {
      throw new TouchtraceError(`more bindings than the limit of ${MAX_BINDINGS}`, {
        file: module.syntax.place.file,
      });
    }
    const sleepMode = classes.map((each) => each.sleepMode).findLast((each) => each !== undefined);
    const name = module.name.split(".")[1];
    return {
      kind,
      name: kind === "appModule" ? appModuleName(name) : name,
      touchModes: bindings.flat().map(([id]) => splitIdentifier(normalizeIdentifier(id)))
        .flatMap(({ source, variant }) => source === "ts" && variant ? variant : []),
      create(host, appName): GlobalPlugin | AppModule {
        const plugin = kind === "appModule" ? new AppModule(host, appName) : new GlobalPlugin(host);
        if (plugin instanceof AppModule) {
          plugin.sleepMode = sleepMode === "full" ? "full" : sleepMode === true;
        }
        const table = nameOwner(plugin, [
          `${module.name}.${className}`,
          ...lineage.names.toReversed(),
          base,
        ]);
        for (const script of scripts.values()) table.scripts.set(script.name, script);
        for (const declared of bindings) table.declare(declared);
        return plugin;
      },
    };
  }

  /** As in Python, a base that several classes share comes after them all. */
  #lineage(definition: ClassDefinition): Lineage {
    const lineage: Lineage = { names: [], classes: [], partial: false };
    const visited = new Set<string>();
    const visit = ({ syntax, module }: ClassDefinition): void => {
      const name = qualifiedName(syntax, module);
      if (visited.has(name)) return;
      if (visited.add(name).size > MAX_CLASSES) {
        throw new TouchtraceError(
          `more base classes than the limit of ${MAX_CLASSES}`,
          syntax.place,
        );
      }
      for (
        const [base, keyword] of splitAt(syntax.child("ArgList")?.children ?? [], ",").reverse()
      ) {
        if (keyword) continue;
        const found = module.resolveBase(base.text, syntax);
        if (found?.kind === "class") visit(found);
        else {
          const path = found?.kind === "import" ? found.path : base.text;
          lineage.names.push(path.replace(/^nvdaBuiltin\./, ""));
          lineage.partial ||= !PLAIN_BASES.test(path);
        }
      }
      lineage.names.push(name);
      const declared = this.#used.get(name) ??
        new ScriptClass(syntax, { module, warn: this.#warn });
      this.#used.set(name, declared);
      lineage.classes.push(declared);
    };
    visit(definition);
    return lineage;
  }

  #aliases({ code, line, module }: AliasStatement): string[][] {
    const { file } = module.syntax.place;
    return [...Syntax.parse({ file, text: code }).descendants("CallExpression")].flatMap((call) => {
      if (calleeName(call) !== REGISTER_ALIAS) return [];
      const parameters = ["executableName", "appModName"];
      const given = argumentsOf(call, parameters);
      const names = parameters.map((key) =>
        given.has(key) && evaluate([given.get(key)!], module.constant)
      );
      if (names.every((name) => typeof name === "string")) return [names];
      this.#warn(
        placed("an app module's alias cannot be read without running the add-on", { file, line }),
      );
      return [];
    });
  }

  #warnOfOverlays(module: PythonModule): void {
    for (const syntax of module.classes) {
      const name = qualifiedName(syntax, module);
      if (this.#used.has(name)) continue;
      if (new ScriptClass(syntax, { module, warn: () => {} }).bindings.length === 0) continue;
      this.#warn(placed(
        `the bindings of ${quote(name)} are left out: only running the add-on would tell which ` +
          "objects get that class",
        syntax.place,
      ));
    }
  }
}

function qualifiedName(definition: Syntax, module: PythonModule): string {
  return `${module.name}.${definition.child("VariableName")?.text}`;
}

/** An add-on's scripts show that they ran, and do nothing else. `classes` has the furthest base first. */
function scriptsOf(classes: ScriptClass[]): Map<string, Script> {
  const fallback = classes.findLast(({ category }) => category)?.category;
  return new Map(
    classes.flatMap(({ scripts }) => [...scripts]).map(([name, traits]) => [
      name,
      { ...traits, category: traits.category ?? fallback, name, run: () => {} },
    ]),
  );
}

import { fileNameOf } from "../../recorder/base/io/paths.ts";
import type { Journal } from "./journal.ts";
import { AppModule, type Host } from "./plugins/host.ts";
import { appModuleName, type Plugin, PLUGIN_HOMES } from "./plugins/plugin.ts";
import { nameOwner, TABLE } from "./plugins/scriptable.ts";
import { requireSynchronous } from "./plugins/synchronous.ts";

/** An executable's name or path as an application's name: lower case, without its last extension. */
export function appNameOf(executable: string): string {
  return fileNameOf(executable).toLowerCase().replace(/(?<=.)\.[^.]*$/, "");
}

/** As `appNameOf`, for a name that a user gives with or without `.exe`. */
export function statedAppName(name: string): string {
  return appNameOf(name.replace(/(\.exe)?$/i, ".exe"));
}

/** What app modules need of the session. */
interface AppModuleParts {
  journal: Journal;
  /** The application that each host runs, by their names. It wins over the host's module. */
  hosted: Readonly<Record<string, string>>;
  /** Called between one application's leaving and the next one's gaining the focus. */
  onEnter(appName: string, plugin: Plugin | undefined): void;
}

/** Chooses, makes and keeps the app module of each application. */
export class AppModules {
  /** The module of the application in front. Until one is known it has no name and no scripts. */
  current: AppModule;
  readonly #host: Host;
  readonly #parts: AppModuleParts;
  readonly #plugins = new Map<string, Plugin>();
  readonly #aliases = new Map<string, string>();
  readonly #running = new Map<string, AppModule>();
  readonly #commandLines = new Map<string, string>();
  /** The name of the process in front, which for a hosted application is its host's. */
  #process = "";

  constructor(host: Host, parts: AppModuleParts) {
    this.#host = host;
    this.#parts = parts;
    this.current = this.#baseModule("");
  }

  /** Every module that has been made. */
  get running(): Iterable<AppModule> {
    return this.#running.values();
  }

  /** Of two modules with one name, the first added is used. */
  add(plugin: Plugin): void {
    if (!this.#plugins.has(plugin.name)) this.#plugins.set(plugin.name, plugin);
    for (const executable of plugin.executables ?? []) this.alias(executable, plugin.name);
  }

  /** The executable may be given with or without `.exe`; any other dot is part of its name. */
  alias(executable: string, moduleName: string): void {
    this.#aliases.set(executable.toLowerCase().replace(/\.exe$/, ""), appModuleName(moduleName));
  }

  /** Whether an application or its host is in front. Until one is known, any may be. */
  isInFront(appName: string): boolean {
    return !this.#process || appName === this.#process || appName === this.current.appName;
  }

  /** Brings a process to the front, if its application is not there already. */
  switchTo(process: string, commandLine?: string): void {
    const before = this.current;
    const isSame = process === this.#process && commandLine === undefined;
    if (isSame || (process === before.appName && process !== this.#process)) return;
    if (typeof commandLine === "string") this.#commandLines.set(process, commandLine);
    this.#process = process;
    const appName = this.#hostedBy(process) ?? process;
    if (appName === before.appName) return;
    const { journal, onEnter } = this.#parts;
    journal.guard({ owner: before[TABLE].name }, () => before.loseFocus());
    onEnter(appName, this.#pluginFor(appName));
    const after = this.current = this.#moduleFor(appName);
    const owner = after[TABLE].name;
    journal.add({ t: journal.t, type: "app", app: appName, owner });
    journal.guard({ owner }, () => after.gainFocus());
    this.#host.appSwitch.notify({ from: before.appName, to: appName });
  }

  #hostedBy(appName: string): string | undefined {
    const { hosted, journal } = this.#parts;
    if (Object.hasOwn(hosted, appName)) return hosted[appName];
    const plugin = this.#pluginFor(appName);
    if (!plugin?.appNameFromHost) return undefined;
    return journal.guard({ owner: `appModules.${plugin.name}` }, () => {
      const commandLine = this.#commandLines.get(appName);
      const name = requireSynchronous(plugin.appNameFromHost!({ appName, commandLine }));
      return name ? statedAppName(name) : undefined;
    });
  }

  #pluginFor(appName: string): Plugin | undefined {
    return this.#plugins.get(this.#aliases.get(appName) ?? "") ??
      this.#plugins.get(appModuleName(appName));
  }

  #moduleFor(appName: string): AppModule {
    const running = this.#running.get(appName);
    if (running) return running;
    const plugin = this.#pluginFor(appName);
    const module = plugin && this.#parts.journal.guard(
      { owner: `appModules.${plugin.name}` },
      () => Object.assign(plugin.create(this.#host, appName) as AppModule, { appName }),
    );
    return this.#running.set(appName, module ?? this.#baseModule(appName)).get(appName)!;
  }

  #baseModule(appName: string): AppModule {
    const module = new AppModule(this.#host, appName);
    nameOwner(module, [PLUGIN_HOMES.appModule.base]);
    return module;
  }
}

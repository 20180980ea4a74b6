import { fileNameOf } from "../../recorder/base/io/paths.ts";
import type { Journal } from "./journal.ts";
import { AppModule, type Host } from "./plugins/host.ts";
import { appModuleName, type Plugin, PLUGIN_HOMES } from "./plugins/plugin.ts";
import { nameOwner, TABLE } from "./plugins/scriptable.ts";

/** An executable's name or path as an application's name: lower case, without its last extension. */
export function appNameOf(executable: string): string {
  return fileNameOf(executable).toLowerCase().replace(/(?<=.)\.[^.]*$/, "");
}

/** Chooses, makes and keeps the app module of each application. */
export class AppModules {
  /** The module of the application in front. Until one is known it has no name and no scripts. */
  current: AppModule;
  readonly #host: Host;
  readonly #journal: Journal;
  readonly #plugins = new Map<string, Plugin>();
  readonly #aliases = new Map<string, string>();
  readonly #running = new Map<string, AppModule>();

  constructor(host: Host, journal: Journal) {
    this.#host = host;
    this.#journal = journal;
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

  /** Brings an application to the front, if it is not there already. */
  switchTo(appName: string): void {
    const before = this.current;
    if (appName === before.appName) return;
    const journal = this.#journal;
    journal.guard({ owner: before[TABLE].name }, () => before.loseFocus());
    const after = this.current = this.#moduleFor(appName);
    const owner = after[TABLE].name;
    journal.add({ t: journal.t, type: "app", app: appName, owner });
    journal.guard({ owner }, () => after.gainFocus());
    this.#host.appSwitch.notify({ from: before.appName, to: appName });
  }

  #moduleFor(appName: string): AppModule {
    const running = this.#running.get(appName);
    if (running) return running;
    const plugin = this.#plugins.get(this.#aliases.get(appName) ?? "") ??
      this.#plugins.get(appModuleName(appName));
    const module = plugin && this.#journal.guard(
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

import type { Gesture } from "../gestures/gesture.ts";
import type { Keyboard } from "../gestures/keyboard/keyboard.ts";
import { isAtLeast, type NvdaVersion } from "../gestures/nvda_version.ts";
import { AppModules } from "./app_modules.ts";
import { Journal } from "./journal.ts";
import type { Link } from "./lookup.ts";
import { Action, Decider, type ExtensionPointOptions, Filter } from "./plugins/extension_points.ts";
import type { AppModule, AppSwitch, Host, ObjectScriptsClass } from "./plugins/host.ts";
import type { GlobalPlugin, Plugin } from "./plugins/plugin.ts";
import type { ObjectQuery } from "./plugins/scene_object.ts";
import type { SceneView } from "./plugins/scene_view.ts";
import type { ScriptCall } from "./plugins/script.ts";
import type { ScriptTable } from "./plugins/script_table.ts";
import { TABLE } from "./plugins/scriptable.ts";
import type { Profile, Settings } from "./plugins/settings.ts";
import { BROWSE_MODE, TouchModes } from "./plugins/touch_modes.ts";
import { Profiles } from "./profiles.ts";
import type { ScenePart } from "./scene_part.ts";

/** NVDA's own scripts and bindings. */
export interface DefaultTables {
  /** The last owner of the lookup chain. */
  readonly global: ScriptTable;
  readonly document: ScriptTable;
}

/** What a session is made of. */
export interface SessionParts {
  nvda: NvdaVersion | undefined;
  settings: Settings;
  /** By application's name. */
  profiles: Readonly<Record<string, Profile>>;
  /** The application that each host runs, by their names. */
  hosted: Readonly<Record<string, string>>;
  plugins: readonly Plugin[];
  /** Gives it its scene, before any plugin is made. */
  openScene?: (session: Session) => ScenePart;
  defaults: DefaultTables;
  /** Does what one of their scripts does. */
  runDefault: (session: Session, name: string, call: ScriptCall) => void;
}

const NO_LINKS: readonly Link[] = [];

/** The state of the modelled screen reader: its plugins, modes and the application in front. */
export class Session implements Host {
  readonly journal = new Journal();
  readonly decideGesture = new Decider<Readonly<Gesture>>(this.#reportingAs("decideGesture"));
  readonly filterSpeech = new Filter<string>(this.#reportingAs("filterSpeech"));
  readonly appSwitch = new Action<AppSwitch>(this.#reportingAs("appSwitch"));
  /** Told whenever a script or a profile has changed a setting. */
  readonly settingsChanged = new Action<Readonly<Settings>>(this.#reportingAs("settingsChanged"));
  inputHelp = false;
  readonly nvda: NvdaVersion | undefined;
  readonly defaults: DefaultTables;
  readonly sceneSession: ScenePart | undefined;

  readonly #keyboard: Keyboard;
  readonly #modes = new TouchModes();
  readonly #apps: AppModules;
  readonly #profiles: Profiles;
  readonly #globalPlugins: GlobalPlugin[] = [];
  readonly #plugins: readonly Plugin[];
  readonly #runDefault: SessionParts["runDefault"];
  readonly #hasBrowseMode: boolean;
  #browsed: object | undefined;
  #chain: { app: AppModule; inScene: readonly Link[]; links: readonly Link[] } | undefined;

  constructor(keyboard: Keyboard, parts: SessionParts) {
    this.#keyboard = keyboard;
    this.nvda = parts.nvda;
    this.defaults = parts.defaults;
    this.#plugins = parts.plugins;
    this.#runDefault = parts.runDefault;
    this.#hasBrowseMode = isAtLeast(parts.nvda, "2026.2");
    this.#profiles = new Profiles(parts.settings, parts.profiles);
    this.#apps = new AppModules(this, {
      journal: this.journal,
      hosted: parts.hosted,
      onEnter: (appName, plugin) => {
        this.#modes.enterApp(this.#toAdd(plugin?.touchModes));
        this.#settling(() => this.#profiles.enter(appName, plugin?.profile));
      },
    });
    this.sceneSession = parts.openScene?.(this);
    for (const plugin of parts.plugins) {
      if (plugin.kind === "appModule") {
        this.#apps.add(plugin);
        continue;
      }
      this.addPluginModes(plugin.touchModes);
      const owner = `globalPlugins.${plugin.name}`;
      const made = this.journal.guard({ owner }, () => plugin.create(this, ""));
      if (made) this.#globalPlugins.push(made);
    }
  }

  get timeMs(): number {
    return this.journal.t;
  }

  speak(text: string): void {
    const said = text === "" ? "" : String(this.filterSpeech.apply(String(text)) ?? "");
    if (said) this.journal.add({ t: this.journal.t, type: "speech", text: said });
  }

  get settings(): Readonly<Settings> {
    return this.#profiles.settings;
  }

  changeSettings(changes: Profile): void {
    this.#settling(() => this.#profiles.change(changes));
  }

  /** While false, touches go to Windows and make no gestures. */
  get touchEnabled(): boolean {
    return this.#profiles.settings.touch;
  }

  #settling(change: () => void): void {
    const before = this.settings;
    change();
    if (this.settings === before) return;
    if (this.touchEnabled && !before.touch) this.#modes.reset();
    this.settingsChanged.notify(this.settings);
  }

  get touchMode(): string {
    this.followDocument();
    return this.#modes.current;
  }

  set touchMode(name: string) {
    this.followDocument();
    this.#modes.select(name);
  }

  /** Selects the first mode. One that an app module brings waits for that application. */
  startInMode(name: string): void {
    const mode = name.toLowerCase();
    const isToCome = !this.touchModes.includes(mode) &&
      this.#plugins.some(({ touchModes }) => this.#toAdd(touchModes).includes(mode));
    if (isToCome) this.#modes.selectWhenBrought(mode);
    else this.touchMode = name;
  }

  get touchModes(): readonly string[] {
    this.followDocument();
    return this.#modes.names;
  }

  addTouchMode(name: string): void {
    this.#modes.add(name);
  }

  removeTouchMode(name: string): void {
    this.#modes.remove(name);
  }

  /** Brings or removes the `browse` touch mode. Call it after whatever may have moved the focus. */
  followDocument(): void {
    if (!this.#hasBrowseMode) return;
    const browsed = this.sceneSession?.isInFront ? this.sceneSession.owners.browsed : undefined;
    if (browsed === this.#browsed) return;
    this.#browsed = browsed;
    if (!this.touchEnabled) return;
    if (!browsed) return this.#modes.remove(BROWSE_MODE);
    this.#modes.add(BROWSE_MODE);
    this.#modes.select(BROWSE_MODE);
  }

  /** Adds the modes that some bindings name. */
  addPluginModes(modes: readonly string[] | undefined): void {
    for (const mode of this.#toAdd(modes)) this.addTouchMode(mode);
  }

  /** A plugin that binds in `browse` does not add it where NVDA itself does. */
  #toAdd(modes: readonly string[] = []): readonly string[] {
    return modes.filter((mode) => mode !== BROWSE_MODE || !this.#hasBrowseMode);
  }

  /** Runs one of NVDA's own scripts. */
  runDefault(name: string, call: ScriptCall): void {
    this.#runDefault(this, name, call);
  }

  passNextKeyThrough(): void {
    this.#keyboard.passNextKeyThrough();
  }

  get app(): AppModule {
    return this.#apps.current;
  }

  registerExecutable(executable: string, appModule: string): void {
    this.#apps.alias(executable, appModule);
  }

  /** Brings an application to the front. A host's command line may tell which it really is. */
  switchApp(appName: string, commandLine?: string): void {
    this.#apps.switchTo(appName, commandLine);
  }

  /** Whether an application, or the host of one, is in front. Until one is known, any may be. */
  isInFront(appName: string): boolean {
    return this.#apps.isInFront(appName);
  }

  get scene(): SceneView | undefined {
    return this.sceneSession?.isInFront ? this.sceneSession.screen : undefined;
  }

  attachScripts(query: ObjectQuery, scripts: ObjectScriptsClass): Disposable {
    return this.sceneSession?.owners.attach(query, scripts) ?? { [Symbol.dispose]: () => {} };
  }

  /** The owners that are asked for a gesture's script, in order. */
  chainFor(gesture?: Gesture): readonly Link[] {
    const owners = this.sceneSession?.isInFront ? this.sceneSession.owners : undefined;
    const links = this.#linksAround(owners?.focusLinks ?? NO_LINKS);
    if (!owners || gesture?.type !== "manipulation") return links;
    // A manipulation belongs to what is under the fingers, wherever the focus is.
    const others = links.filter(({ place }) => place !== "focus" && place !== "ancestor");
    return [...owners.touchedLinks(gesture), ...others];
  }

  #linksAround(inScene: readonly Link[]): readonly Link[] {
    const { app } = this;
    if (this.#chain?.app === app && this.#chain.inScene === inScene) return this.#chain.links;
    const links: Link[] = [
      ...this.#globalPlugins.map((plugin): Link => ({
        place: "global plugin",
        table: plugin[TABLE],
      })),
      { place: "app module", table: app[TABLE] },
      ...inScene,
      { place: "global commands", table: this.defaults.global },
    ];
    this.#chain = { app, inScene, links };
    return links;
  }

  /** Tells every plugin that the replay has ended. */
  terminate(): void {
    for (const plugin of [...this.#apps.running, ...this.#globalPlugins]) {
      this.journal.guard({ owner: plugin[TABLE].name }, () => plugin.terminate());
    }
  }

  #reportingAs(owner: string): ExtensionPointOptions {
    return { onError: (error) => this.journal.addError(error, { owner }) };
  }
}

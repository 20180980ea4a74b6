import type { Gesture } from "../gestures/gesture.ts";
import type { Keyboard } from "../gestures/keyboard/keyboard.ts";
import { AppModules } from "./app_modules.ts";
import { Journal } from "./journal.ts";
import type { Link } from "./lookup.ts";
import { Action, Decider, type ExtensionPointOptions, Filter } from "./plugins/extension_points.ts";
import type { AppModule, AppSwitch, Host, ObjectScriptsClass } from "./plugins/host.ts";
import type { GlobalPlugin, Plugin } from "./plugins/plugin.ts";
import type { ObjectQuery } from "./plugins/scene_object.ts";
import type { SceneView } from "./plugins/scene_view.ts";
import type { ScriptTable } from "./plugins/script_table.ts";
import { TABLE } from "./plugins/scriptable.ts";
import { TouchModes } from "./plugins/touch_modes.ts";
import type { ScenePart } from "./scene_part.ts";

/** What a session is made of. */
export interface SessionParts {
  plugins: readonly Plugin[];
  /** Gives it its scene, before any plugin is made. */
  openScene?: (session: Session) => ScenePart;
  /** Makes the last owner of the lookup chain. */
  globalCommands: (session: Session) => ScriptTable;
}

const NO_LINKS: readonly Link[] = [];

/** The state of the modelled screen reader: its plugins, modes and the application in front. */
export class Session implements Host {
  readonly journal = new Journal();
  readonly decideGesture = new Decider<Readonly<Gesture>>(this.#reportingAs("decideGesture"));
  readonly filterSpeech = new Filter<string>(this.#reportingAs("filterSpeech"));
  readonly appSwitch = new Action<AppSwitch>(this.#reportingAs("appSwitch"));
  inputHelp = false;
  readonly sceneSession: ScenePart | undefined;

  readonly #keyboard: Keyboard;
  readonly #modes = new TouchModes();
  readonly #apps = new AppModules(this, this.journal);
  readonly #globalPlugins: GlobalPlugin[] = [];
  readonly #globalCommands: ScriptTable;
  #chain: { app: AppModule; inScene: readonly Link[]; links: readonly Link[] } | undefined;

  constructor(keyboard: Keyboard, { plugins, openScene, globalCommands }: SessionParts) {
    this.#keyboard = keyboard;
    this.#globalCommands = globalCommands(this);
    this.sceneSession = openScene?.(this);
    for (const plugin of plugins) {
      for (const mode of plugin.touchModes ?? []) this.addTouchMode(mode);
      if (plugin.kind === "appModule") {
        this.#apps.add(plugin);
        continue;
      }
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

  get touchMode(): string {
    return this.#modes.current;
  }

  set touchMode(name: string) {
    this.#modes.select(name);
  }

  get touchModes(): readonly string[] {
    return this.#modes.names;
  }

  addTouchMode(name: string): void {
    this.#modes.add(name);
  }

  removeTouchMode(name: string): void {
    this.#modes.remove(name);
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

  /** Brings an application to the front. */
  switchApp(appName: string): void {
    this.#apps.switchTo(appName);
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
      { place: "global commands", table: this.#globalCommands },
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

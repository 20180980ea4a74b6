import type { Warn } from "../../recorder/base/error.ts";
import type { Scene } from "../../recorder/scene/schema.ts";
import { statedAppName } from "../dispatch/app_modules.ts";
import type { GestureMap } from "../dispatch/gesture_map.ts";
import { type Plugin, type PluginClass, pluginOf } from "../dispatch/plugins/plugin.ts";
import type { ObjectQuery } from "../dispatch/plugins/scene_object.ts";
import type { Profile } from "../dispatch/plugins/settings.ts";
import { Session } from "../dispatch/session.ts";
import type { Keyboard } from "../gestures/keyboard/keyboard.ts";
import type { Layout } from "../gestures/keyboard/keystroke.ts";
import type { NvdaVersion } from "../gestures/nvda_version.ts";
import { SceneSession } from "../screen_reader/scene_session.ts";
import type { Verbosity } from "../screen_reader/verbosity.ts";
import type { AddonClass } from "./addon/addon_class.ts";
import { attachOverlays } from "./attach_overlays.ts";
import { extendedTables } from "./defaults/extended_tables.ts";
import { runDefault } from "./defaults/run_default.ts";

/** What the modelled screen reader has loaded, and the state in which it starts. */
export interface SessionOptions {
  /** The touch mode to start in; `object` by default. */
  mode?: string;
  /** The executable that is in front until the trace names another. */
  app?: string;
  /** Global plugins, in the order of lookup, and app modules. */
  plugins?: readonly (PluginClass | Plugin)[];
  /** The user's gestures.ini, then the locale's. */
  gestureMaps?: readonly GestureMap[];
  /** What is on the screen. It is never changed, so many replays may share it. */
  scene?: Scene;
  /** The release of NVDA whose gestures and scripts apply; the classic ones by default. */
  nvda?: NvdaVersion;
  /** Whether lifting a finger from an on-screen key presses it. On by default, but off with `nvda`. */
  touchTyping?: boolean;
  /**
   * The classes of the add-ons that have been read.
   *
   * @internal
   */
  addonClasses?: readonly AddonClass[];
  /** The objects of the scene that get an add-on's overlay class, by the name of that class. */
  overlays?: Readonly<Record<string, ObjectQuery>>;
  /** With `nvda` 2026.3, whether a touch at the screen's edge is a gesture of its own. */
  edgeGestures?: boolean;
  /** The keyboard layout; `desktop` by default. */
  layout?: Layout;
  /** Settings that apply while one application is in front, by its executable's name. */
  profiles?: Readonly<Record<string, Profile>>;
  /** The application that a host runs, as in `{ "javaw.exe": "eclipse" }`. */
  hosted?: Readonly<Record<string, string>>;
  /** How much is said of the scene; `brief` by default, and `full` on a live page. */
  verbosity?: Verbosity;
  /** Takes the news of a slip, such as an unknown id in the scene or script in a gestures.ini. */
  onWarning?: Warn;
}

/** Makes the plugins, and puts the screen reader in the state in which the options say it starts. */
export function startSession(keyboard: Keyboard, options: SessionOptions): Session {
  const { scene, nvda, plugins = [], app: executable = scene?.app } = options;
  const { touchTyping = !nvda, edgeGestures = false, layout = "desktop", verbosity = "brief" } =
    options;
  const app = executable ? statedAppName(executable) : undefined;
  const session = new Session(keyboard, {
    nvda,
    settings: { touch: true, touchTyping, edgeGestures, layout, verbosity },
    profiles: byAppName(options.profiles, (profile) => profile),
    hosted: byAppName(options.hosted, statedAppName),
    plugins: plugins.map((each) => typeof each === "function" ? pluginOf(each) : each),
    openScene: scene &&
      ((owner) => new SceneSession(owner, { ...options, scene, app: scene.app && app })),
    defaults: extendedTables(options.addonClasses ?? [], nvda),
    runDefault,
  });
  attachOverlays(session, options);
  if (app) session.switchApp(app);
  session.followDocument();
  if (options.mode !== undefined) session.startInMode(options.mode);
  return session;
}

function byAppName<T>(
  given: Readonly<Record<string, T>> = {},
  tidy: (value: T) => T,
): Record<string, T> {
  return Object.fromEntries(
    Object.entries(given).map(([name, value]) => [statedAppName(name), tidy(value)]),
  );
}

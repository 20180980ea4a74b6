import type { Warn } from "../../recorder/base/error.ts";
import type { Scene } from "../../recorder/scene/schema.ts";
import { appNameOf } from "../dispatch/app_modules.ts";
import type { GestureMap } from "../dispatch/gesture_map.ts";
import { type Plugin, type PluginClass, pluginOf } from "../dispatch/plugins/plugin.ts";
import type { ScriptTable } from "../dispatch/plugins/script_table.ts";
import { nameOwner } from "../dispatch/plugins/scriptable.ts";
import { Session } from "../dispatch/session.ts";
import type { Keyboard } from "../gestures/keyboard/keyboard.ts";
import type { NvdaVersion } from "../gestures/nvda_version.ts";
import { SceneSession } from "../screen_reader/scene_session.ts";
import type { Verbosity } from "../screen_reader/verbosity.ts";
import { GlobalCommands } from "./defaults/global_commands.ts";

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
  /** How much is said of the scene; `brief` by default, and `full` on a live page. */
  verbosity?: Verbosity;
  /** Takes the news of a slip, such as an unknown id in the scene or script in a gestures.ini. */
  onWarning?: Warn;
}

/** Makes the plugins, and puts the screen reader in the state in which the options say it starts. */
export function startSession(keyboard: Keyboard, options: SessionOptions): Session {
  const { scene, plugins = [], app: executable = scene?.app } = options;
  const app = executable ? appNameOf(executable.replace(/(\.exe)?$/i, ".exe")) : undefined;
  const session = new Session(keyboard, {
    plugins: plugins.map((each) => typeof each === "function" ? pluginOf(each) : each),
    openScene: scene &&
      ((owner) => new SceneSession(owner, { ...options, scene, app: scene.app && app })),
    globalCommands,
  });
  if (app) session.switchApp(app);
  if (options.mode !== undefined) session.touchMode = options.mode;
  return session;
}

function globalCommands(session: Session): ScriptTable {
  const commands = new GlobalCommands(
    session,
    (name, call) => session.sceneSession?.run(name, call),
  );
  return nameOwner(commands, ["globalCommands.GlobalCommands"]);
}

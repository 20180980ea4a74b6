import { TouchtraceError } from "../../../recorder/base/error.ts";
import type { AppModule, Host, HostProcess } from "./host.ts";
import { bindGesturesField, KIND, nameOwner, prototypesOf, Scriptable } from "./scriptable.ts";
import type { Profile } from "./settings.ts";

/**
 * Scripts that apply everywhere. One is made when a replay starts.
 *
 * ```ts
 * import { GlobalPlugin, type Host, type ScriptCall } from "touchtrace";
 *
 * export class Headings extends GlobalPlugin {
 *   static gestures = { "ts(web):flickdown": "nextHeading" };
 *
 *   constructor(host: Host) {
 *     super(host);
 *     host.addTouchMode("web");
 *   }
 *
 *   nextHeading({ speak }: ScriptCall): void {
 *     speak("next heading");
 *   }
 * }
 * ```
 */
export class GlobalPlugin extends Scriptable<Host> {
  /** @internal */
  static readonly [KIND] = "globalPlugin";

  /** Called when the replay ends. */
  terminate(): void {}
}

/** A class that extends `GlobalPlugin` or `AppModule`. */
export type PluginClass = new (host: Host, appName: string) => GlobalPlugin | AppModule;

/**
 * A global plugin or an app module, ready to be made afresh for each replay.
 *
 * @internal
 */
export interface Plugin {
  /** Which of the two it is. */
  kind: "globalPlugin" | "appModule";
  /** Its module's name; for an app module, also the application's. */
  name: string;
  /** Other executables that use an app module. */
  executables?: readonly string[];
  /** Touch modes to add: from the start, or for an app module while its application is in front. */
  touchModes?: readonly string[];
  /** An app module's settings. */
  profile?: Profile;
  /** Of the module of a host, such as `javaw`: the application that a process really is, if known. */
  appNameFromHost?(process: HostProcess): string | undefined;
  /** Makes it for one replay. */
  create(host: Host, appName: string): GlobalPlugin | AppModule;
}

/** Where NVDA keeps each kind of plugin, what it calls the class, and the class's base. */
export const PLUGIN_HOMES = {
  globalPlugin: {
    folder: "globalPlugins",
    className: "GlobalPlugin",
    base: "globalPluginHandler.GlobalPlugin",
  },
  appModule: { folder: "appModules", className: "AppModule", base: "appModuleHandler.AppModule" },
} as const;

/** Which kind of plugin class something is, if it is one. The two base classes are not. */
export function pluginKind(value: unknown): Plugin["kind"] | undefined {
  if (typeof value !== "function" || Object.hasOwn(value, KIND)) return undefined;
  return Reflect.get(value, KIND);
}

/** Describes a class from the module of the given name. */
export function pluginOf(type: PluginClass, moduleName: string = type.name): Plugin {
  const kind = pluginKind(type);
  if (!kind) throw new TouchtraceError(`${type.name} extends neither GlobalPlugin nor AppModule`);
  const { app = moduleName, executables, profile, appNameFromHost } = type as
    & { app?: string }
    & Pick<Plugin, "executables" | "profile" | "appNameFromHost">;
  const name = kind === "appModule" ? appModuleName(app.replace(/\.exe$/i, "")) : moduleName;
  const { folder, className, base } = PLUGIN_HOMES[kind];
  return {
    kind,
    name,
    executables,
    profile,
    appNameFromHost: appNameFromHost?.bind(type),
    create(host, appName): GlobalPlugin | AppModule {
      const plugin = new type(host, appName);
      bindGesturesField(plugin);
      // NVDA's own name for the class is there too, so that a real gestures.ini applies.
      const classes = prototypesOf(plugin).map(({ constructor }) => constructor).filter(pluginKind)
        .map((each) => each.name === "default" || !each.name ? className : each.name);
      nameOwner(plugin, [
        ...[...classes, className].map((each) => `${folder}.${name}.${each}`),
        base,
      ]);
      return plugin;
    },
  };
}

/** The name of the app module that an application uses unless it has an alias. */
export function appModuleName(appName: string): string {
  return appName.toLowerCase().replaceAll(".", "_");
}

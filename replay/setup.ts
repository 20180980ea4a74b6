import type { Warn } from "../recorder/base/error.ts";
import type { Scene } from "../recorder/scene/schema.ts";
import type { Plugin, PluginClass } from "./dispatch/plugins/plugin.ts";
import type { ReplayerOptions } from "./replayer.ts";

/** A replay's options as users state them, with paths where there are files to read. */
export interface ReplaySetup extends
  Omit<
    ReplayerOptions,
    "header" | "plugins" | "addonClasses" | "gestureMaps" | "scene" | "onWarning"
  > {
  /** Plugin classes, or the paths of modules that export them. A module is code, and is run. */
  plugins?: readonly (PluginClass | string)[];
  /** The paths of NVDA add-ons, as folders or `.nvda-addon` files. They are read, never run. */
  addons?: readonly string[];
  /** The paths of gestures.ini files: the user's, then the locale's. */
  gestures?: readonly string[];
  /** What is on the screen, or the path of a scene file. */
  scene?: Scene | string;
}

/** Reads every file of a set-up. Each reader is loaded only if it has something to read. */
export async function loadSetup(setup: ReplaySetup, warn: Warn): Promise<ReplayerOptions> {
  if (setup.profiles || setup.hosted) {
    (await import("./nvda/config_fields.ts")).checkApplications(setup);
  }
  const plugins: (PluginClass | Plugin)[] = [];
  for (const plugin of setup.plugins ?? []) {
    if (typeof plugin !== "string") plugins.push(plugin);
    else {
      const { importPlugins } = await import("./dispatch/plugins/import_plugins.ts");
      plugins.push(...await importPlugins(plugin));
    }
  }
  const addons = setup.addons?.length
    ? await (await import("./nvda/addon/read_addon.ts")).readAddons(setup.addons, warn)
    : [];
  plugins.push(...addons.flatMap((addon) => addon.plugins));
  const addonClasses = addons.flatMap(({ classes }) => classes);
  const gestureMaps = [];
  for (const path of setup.gestures ?? []) {
    const { readGesturesIni } = await import("./nvda/gestures_ini.ts");
    gestureMaps.push(readGesturesIni(path, warn, setup.nvda));
  }
  const scene = typeof setup.scene === "string"
    ? (await import("../recorder/scene/read_scene.ts")).readScene(setup.scene, { onWarning: warn })
    : setup.scene;
  return { ...setup, plugins, addonClasses, gestureMaps, scene, onWarning: warn };
}

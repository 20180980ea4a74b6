import { GESTURE_SWITCH_NAMES, gestureSwitches } from "../recorder/trace/gesture_switches.ts";
import { NVDA_KEYS } from "../replay/gestures/keyboard/keyboard.ts";
import { LAYOUTS } from "../replay/gestures/keyboard/keystroke.ts";
import { NVDA_VERSIONS } from "../replay/gestures/nvda_version.ts";
import { parseThresholds } from "../replay/gestures/thresholds.ts";
import type { ReplayerOptions } from "../replay/replayer.ts";
import { VERBOSITIES } from "../replay/screen_reader/verbosity.ts";
import { loadSetup } from "../replay/setup.ts";
import type { OptionSpecs, OptionValues } from "./command.ts";
import { containPlugins } from "./contain_plugins.ts";
import { SET_OPTION } from "./set_option.ts";
import { warn } from "./terminal.ts";

/** The flags that say which scripts there are and what is bound to them. */
export const SCRIPT_OPTIONS = {
  gestures: {
    value: "INI",
    repeatable: true,
    description: "An NVDA gestures.ini; give the user's first, then the locale's",
  },
  plugin: {
    value: "TS",
    repeatable: true,
    description: "A module of global plugins or app modules, which is run",
  },
  addon: {
    value: "PATH",
    repeatable: true,
    description: "An NVDA add-on's folder or .nvda-addon file, which is read but not run",
  },
  scene: { value: "JSON", description: "What is on the screen, for scripts to act on and speak" },
  nvda: {
    value: "VERSION",
    choices: NVDA_VERSIONS,
    description: "The release of NVDA whose gestures apply; the classic ones by default",
  },
} as const satisfies OptionSpecs;

/** The flags of every command that replays. */
export const REPLAY_OPTIONS = {
  mode: {
    value: "M",
    description: "The touch mode to start in: object (default), text or a plugin's",
  },
  ...SCRIPT_OPTIONS,
  verbosity: {
    value: "V",
    choices: VERBOSITIES,
    description: "full adds places in a set, containers and error messages to the speech",
  },
  touchTyping: { description: "With --nvda: lifting a finger from an on-screen key presses it" },
  edgeGestures: {
    description: "With --nvda 2026.3: a touch at the screen's edge is a gesture of its own",
  },
  stickyKeys: { description: "The NVDA key latches at one press and locks at two" },
  app: { value: "EXE", description: "The application in front until the trace names another" },
  layout: { value: "L", choices: LAYOUTS, description: "The keyboard layout; desktop by default" },
  nvdaKey: {
    value: "KEY",
    repeatable: true,
    choices: NVDA_KEYS,
    description: "A key that is the NVDA key; both Inserts by default",
  },
  set: SET_OPTION,
  enable: {
    value: "G",
    repeatable: true,
    description: "Turn a manipulation on; all are by default",
  },
  disable: {
    value: "G",
    repeatable: true,
    description: `Turn one off: ${GESTURE_SWITCH_NAMES.join(", ")}`,
  },
} as const satisfies OptionSpecs;

/** Reads the files that the flags name. */
export function loadReplayOptions(
  flags: Partial<OptionValues<typeof REPLAY_OPTIONS>>,
): Promise<ReplayerOptions> {
  const { mode, gestures, scene, app, layout, enable, disable } = flags;
  // Checked now, as standard input may keep the replay itself waiting.
  gestureSwitches(flags);
  if (flags.plugin?.length) containPlugins();
  return loadSetup({
    mode,
    gestures,
    plugins: flags.plugin,
    addons: flags.addon,
    scene,
    app,
    layout,
    nvdaKeys: flags.nvdaKey?.length ? flags.nvdaKey : undefined,
    set: parseThresholds(flags.set ?? []),
    enable,
    disable,
    nvda: flags.nvda,
    touchTyping: flags.touchTyping || undefined,
    edgeGestures: flags.edgeGestures || undefined,
    stickyKeys: flags.stickyKeys || undefined,
    verbosity: flags.verbosity,
  }, warn);
}

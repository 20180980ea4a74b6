import { dirname, isAbsolute, join, resolve } from "node:path";
import { z } from "zod";
import { parseDimensions } from "../../recorder/base/dimensions.ts";
import { messageOf, quote, TouchtraceError } from "../../recorder/base/error.ts";
import { parseJson } from "../../recorder/base/io/json.ts";
import { MEBIBYTE, readTextFile } from "../../recorder/base/io/text_file.ts";
import { suggest } from "../../recorder/base/suggest.ts";
import { validate } from "../../recorder/base/validate.ts";
import { gestureSwitches } from "../../recorder/trace/gesture_switches.ts";
import { replayEventSchema } from "../events.ts";
import { NVDA_KEYS } from "../gestures/keyboard/keyboard.ts";
import { LAYOUTS } from "../gestures/keyboard/keystroke.ts";
import { NVDA_VERSIONS } from "../gestures/nvda_version.ts";
import { resolveThresholds } from "../gestures/thresholds.ts";
import { VERBOSITIES } from "../screen_reader/verbosity.ts";
import type { Folders } from "./folders.ts";

/** The name of a folder's config, and the ending of a case's. */
const CONFIG_NAME = "touchtrace.json";

const words = z.union([z.string(), z.array(z.string())], "expected text or a list of texts");

/** A `touchtrace.json`: replay's flags for the cases of a folder, or for one case. */
export const configSchema = z.object({
  $schema: z.string().optional(),
  root: z.boolean().optional().describe("Inherit nothing from the folders above."),
  only: words.optional().describe("The types of event to compare; all by default."),
  all: z.boolean().optional(),
  explain: z.boolean().optional(),
  mode: z.string().optional(),
  app: z.string().optional(),
  layout: z.enum(LAYOUTS).optional(),
  nvdaKeys: z.array(z.enum(NVDA_KEYS)).optional(),
  set: z.record(z.string(), z.number()).optional().describe("Thresholds by name."),
  enable: words.optional(),
  disable: words.optional(),
  screen: z.string().optional().describe("WxH"),
  device: z.string().optional().describe("Paths are relative to this file."),
  gestures: words.optional(),
  plugins: words.optional(),
  addons: words.optional(),
  scene: z.string().optional(),
  verbosity: z.enum(VERBOSITIES).optional(),
  nvda: z.enum(NVDA_VERSIONS).optional().describe("The release whose rules apply."),
  edgeGestures: z.boolean().optional(),
  touchTyping: z.boolean().optional(),
  stickyKeys: z.boolean().optional(),
});

const EVENT_TYPES: string[] = [
  ...new Set(replayEventSchema.options.map(({ shape }) => shape.type.value)),
];
const LISTS = ["only", "enable", "disable", "gestures", "plugins", "addons"] as const;
const PATHS = ["device", "gestures", "plugins", "addons", "scene"] as const;

/** A config with a list wherever one may be, and paths that work from the current folder. */
export type Config =
  & Omit<z.infer<typeof configSchema>, typeof LISTS[number]>
  & Partial<Record<typeof LISTS[number], string[]>>;

/** Whether events of a type are compared. A mistyped one is, so that its line cannot pass unseen. */
export function isCompared(type: string, { only }: Config): boolean {
  return !only || only.includes(type) || !EVENT_TYPES.includes(type);
}

/** Works out each case's config. Cases with no config of their own share their folder's object. */
export class Configs {
  readonly #folders: Folders;
  readonly #byFolder = new Map<string, Config>();

  constructor(folders: Folders) {
    this.#folders = folders;
  }

  forCase({ folder, stem }: { folder: string; stem: string }): Config {
    return this.#layered(folder, `${stem}.${CONFIG_NAME}`, () => this.#forFolder(folder));
  }

  #forFolder(folder: string): Config {
    const config = this.#byFolder.get(folder) ?? this.#layered(folder, CONFIG_NAME, () => {
      const parent = join(folder, "..");
      const isTop = resolve(parent) === resolve(folder) || this.#folders.has(folder, ".git");
      return isTop ? {} : this.#forFolder(parent);
    });
    this.#byFolder.set(folder, config);
    return config;
  }

  #layered(folder: string, name: string, inherit: () => Config): Config {
    if (!this.#folders.has(folder, name)) return inherit();
    const own = readConfig(join(folder, name));
    if (own.root) return own;
    const inherited = inherit();
    return { ...inherited, ...own, set: { ...inherited.set, ...own.set } };
  }
}

function readConfig(file: string): Config {
  const { text } = readTextFile(file, { limitBytes: MEBIBYTE });
  if (!text.trim()) throw new TouchtraceError("the file is empty; expected at least {}", { file });
  const value = parseJson(text, { file });
  const config: Record<string, unknown> = validate(configSchema, value, { file });
  const unknown = Object.keys(value as object).find((key) =>
    !Object.hasOwn(configSchema.shape, key)
  );
  if (unknown !== undefined) {
    const known = Object.keys(configSchema.shape);
    throw new TouchtraceError(`unknown field ${quote(unknown)}; ${suggest(unknown, known)}`, {
      file,
    });
  }
  for (const key of LISTS) if (key in config) config[key] = [config[key]].flat();
  // A config written on Windows works elsewhere too.
  const beside = (path: string): string =>
    isAbsolute(path) ? path : join(dirname(file), path.replaceAll("\\", "/"));
  for (const key of PATHS) {
    const paths = config[key] as string | string[] | undefined;
    if (paths !== undefined) config[key] = Array.isArray(paths) ? paths.map(beside) : beside(paths);
  }
  checkValues(config, file);
  return config;
}

function checkValues(config: Config, file: string): void {
  try {
    resolveThresholds(config.set);
    gestureSwitches(config);
    if (config.screen !== undefined) parseDimensions(config.screen, 'field "screen"');
    if (config.only?.length === 0) throw new Error('field "only" is empty, so no case could fail');
    const unknown = config.only?.find((type) => !EVENT_TYPES.includes(type));
    if (unknown !== undefined) {
      throw new Error(`field "only" has ${quote(unknown)}; ${suggest(unknown, EVENT_TYPES)}`);
    }
  } catch (error) {
    throw new TouchtraceError(messageOf(error), { file });
  }
}

import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { z } from "zod";
import { parseDimensions } from "../../recorder/base/dimensions.ts";
import { messageOf, quote, TouchtraceError } from "../../recorder/base/error.ts";
import { parseJson } from "../../recorder/base/io/json.ts";
import { MEBIBYTE, readTextFile } from "../../recorder/base/io/text_file.ts";
import { suggest } from "../../recorder/base/suggest.ts";
import { validate } from "../../recorder/base/validate.ts";
import { isUrl } from "../../recorder/browser/page_address.ts";
import { gestureSwitches } from "../../recorder/trace/gesture_switches.ts";
import { replayEventSchema } from "../events.ts";
import { NVDA_KEYS } from "../gestures/keyboard/keyboard.ts";
import { LAYOUTS } from "../gestures/keyboard/keystroke.ts";
import { NVDA_VERSIONS } from "../gestures/nvda_version.ts";
import { resolveThresholds } from "../gestures/thresholds.ts";
import { NVDA_CONFIG_FIELDS } from "../nvda/config_fields.ts";
import { VERBOSITIES } from "../screen_reader/verbosity.ts";
import { Folders, portable } from "./folders.ts";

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
  columns: z.string().optional().describe("Which column of a CSV file is which: t=Time,id=Finger."),
  gestures: words.optional(),
  plugins: words.optional(),
  addons: words.optional(),
  scene: z.string().optional(),
  page: z.string().min(1).optional().describe("A path or a URL to run, in place of a scene."),
  viewport: z.string().optional().describe("WxH, for the page."),
  waitFor: z.string().optional().describe("A CSS selector that the page shows once it is ready."),
  timeout: z.number().positive().optional().describe(
    "The seconds that the page may take over a step.",
  ),
  verbosity: z.enum(VERBOSITIES).optional(),
  nvda: z.enum(NVDA_VERSIONS).optional().describe("The release whose rules apply."),
  edgeGestures: z.boolean().optional(),
  touchTyping: z.boolean().optional(),
  stickyKeys: z.boolean().optional(),
  ...NVDA_CONFIG_FIELDS,
});

const EVENT_TYPES: string[] = [
  ...new Set(replayEventSchema.options.map(({ shape }) => shape.type.value)),
];
const LISTS = ["only", "enable", "disable", "gestures", "plugins", "addons"] as const;
const PATHS = ["device", "gestures", "plugins", "addons", "scene", "page"] as const;

/** A config with a list wherever one may be, and paths that work from the current folder. */
export type Config =
  & Omit<z.infer<typeof configSchema>, typeof LISTS[number]>
  & Partial<Record<typeof LISTS[number], string[]>>
  & {
    /** The files that it was made from, the furthest first. */
    files: string[];
  };

/** The config that a file gives, with what it inherits. */
export function configOfFile(file: string): Config {
  return new Configs(new Folders()).forFile(file);
}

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

  forFile(file: string): Config {
    const folder = dirname(file);
    const isFolders = basename(file) === CONFIG_NAME;
    return over(readConfig(file), () => isFolders ? this.#above(folder) : this.#forFolder(folder));
  }

  #forFolder(folder: string): Config {
    const config = this.#byFolder.get(folder) ??
      this.#layered(folder, CONFIG_NAME, () => this.#above(folder));
    this.#byFolder.set(folder, config);
    return config;
  }

  #above(folder: string): Config {
    const parent = join(folder, "..");
    const isTop = resolve(parent) === resolve(folder) || this.#folders.has(folder, ".git");
    return isTop ? { files: [] } : this.#forFolder(parent);
  }

  #layered(folder: string, name: string, inherit: () => Config): Config {
    if (!this.#folders.has(folder, name)) return inherit();
    return over(readConfig(portable(join(folder, name))), inherit);
  }
}

function over(own: Config, inherit: () => Config): Config {
  if (own.root) return own;
  const inherited = inherit();
  return {
    ...inherited,
    // Either takes the place of the other.
    ...(own.page ?? own.scene) !== undefined && { page: undefined, scene: undefined },
    ...own,
    set: { ...inherited.set, ...own.set },
    files: [...inherited.files, ...own.files],
  };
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
    isAbsolute(path) || isUrl(path)
      ? path
      : portable(join(dirname(file), path.replaceAll("\\", "/")));
  for (const key of PATHS) {
    const paths = config[key] as string | string[] | undefined;
    if (paths !== undefined) config[key] = Array.isArray(paths) ? paths.map(beside) : beside(paths);
  }
  const whole = { ...config, files: [file] };
  checkValues(whole, file);
  return whole;
}

function checkValues(config: Config, file: string): void {
  try {
    resolveThresholds(config.set);
    gestureSwitches(config);
    if (config.screen !== undefined) parseDimensions(config.screen, 'field "screen"');
    if (config.viewport !== undefined) parseDimensions(config.viewport, 'field "viewport"');
    if (config.page !== undefined && config.scene !== undefined) {
      throw new Error('give either "page" or "scene", not both');
    }
    if (config.only?.length === 0) throw new Error('field "only" is empty, so no case could fail');
    const unknown = config.only?.find((type) => !EVENT_TYPES.includes(type));
    if (unknown !== undefined) {
      throw new Error(`field "only" has ${quote(unknown)}; ${suggest(unknown, EVENT_TYPES)}`);
    }
  } catch (error) {
    throw new TouchtraceError(messageOf(error), { file });
  }
}

import { z } from "zod";
import { quote, TouchtraceError } from "../../recorder/base/error.ts";
import { type FieldsOf, validate } from "../../recorder/base/validate.ts";
import type { Profile } from "../dispatch/plugins/settings.ts";
import { LAYOUTS } from "../gestures/keyboard/keystroke.ts";
import { isAtLeast, type NvdaVersion } from "../gestures/nvda_version.ts";
import { VERBOSITIES } from "../screen_reader/verbosity.ts";

const profileSchema = z.strictObject(
  {
    touch: z.boolean().optional(),
    touchTyping: z.boolean().optional(),
    edgeGestures: z.boolean().optional(),
    layout: z.enum(LAYOUTS).optional(),
    verbosity: z.enum(VERBOSITIES).optional(),
  } satisfies FieldsOf<Profile>,
);

const querySchema = z.strictObject({
  id: z.string().optional(),
  role: z.union([z.string(), z.array(z.string())], "expected text or a list of texts").optional(),
  name: z.string().optional(),
  level: z.int().optional(),
  states: z.array(z.string()).optional(),
  attributes: z.record(z.string(), z.string()).optional(),
});

/** The fields of a `touchtrace.json` that are about add-ons and applications. */
export const NVDA_CONFIG_FIELDS = {
  overlays: z.record(z.string(), querySchema).optional()
    .describe("The scene's objects that get an add-on's class, by the name of that class."),
  hosted: z.record(z.string(), z.string().min(1)).optional()
    .describe("The application that a host such as javaw.exe runs."),
  profiles: z.record(z.string(), profileSchema).optional()
    .describe("Settings that apply while one application is in front."),
  intended: z.array(z.string()).optional()
    .describe("For bindings --config: gestures or scripts that are overridden on purpose."),
};

/** Refuses profiles and hosts that are not as a config must have them. */
export function checkApplications(setup: { nvda?: NvdaVersion }): void {
  const { hosted, profiles: profileFields } = NVDA_CONFIG_FIELDS;
  const { profiles = {} } = validate(z.object({ hosted, profiles: profileFields }), setup);
  const app = Object.keys(profiles).find((name) => profiles[name].edgeGestures);
  if (app === undefined || isAtLeast(setup.nvda, "2026.3")) return;
  throw new TouchtraceError(`the profile of ${quote(app)} has edge gestures; add --nvda 2026.3`);
}

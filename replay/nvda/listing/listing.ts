import { z } from "zod";
import type { FieldsOf } from "../../../recorder/base/validate.ts";
import { NVDA_VERSIONS, type NvdaVersion } from "../../gestures/nvda_version.ts";

/** Every binding of a set-up: what `bindings --json` prints. */
export interface Listing {
  /** By category, script and gesture. */
  bindings: Binding[];
  /** How many are flagged `conflict`, `shadowed`, `impossible` or `missing`. */
  problems: number;
}

/** One gesture bound to one script. */
export interface Binding {
  /** The normalised identifier. */
  gesture: string;
  /** The gesture in words. */
  words: string;
  /** Null where a gestures.ini unbinds the gesture. */
  script: string | null;
  /** The class that has the script, as `module.Class`. */
  owner: string;
  /** The heading that it is listed under. */
  category: string;
  /** What input help says of the script. */
  description?: string;
  /** The gestures.ini that makes the binding, if one does. */
  file?: string;
  /** Its line there. */
  line?: number;
  /** Other bindings that this one wins over; if it is conditional, while its condition holds. */
  shadows: ShadowedBinding[];
  /** What there is to know about it. */
  flags: BindingFlag[];
  /** The first release of NVDA that gives the gesture, unless the classic rules do. */
  needs?: NvdaVersion;
}

/** A binding that loses its gesture to another. */
export interface ShadowedBinding {
  /** The identifier that it names. */
  gesture: string;
  /** The script that does not run. */
  script: string;
  /** The class that has that script. */
  owner: string;
}

/** Something to know about a binding. */
export interface BindingFlag {
  /** The first four are problems. */
  kind:
    | "conflict"
    | "shadowed"
    | "impossible"
    | "missing"
    | "unbound"
    | "not-loaded"
    | "conditional"
    | "intended"
    | "version";
  /** In words. For `conditional`, the condition. */
  message: string;
  /** The nearest identifier that can be produced. */
  nearest?: string;
}

const PROBLEMS = ["conflict", "shadowed", "impossible", "missing"] as const;

const flagSchema = z.object(
  {
    kind: z.enum([...PROBLEMS, "unbound", "not-loaded", "conditional", "intended", "version"]),
    message: z.string(),
    nearest: z.string().optional().describe("The nearest identifier that can be produced."),
  } satisfies FieldsOf<BindingFlag>,
);

const bindingSchema = z.object(
  {
    gesture: z.string().describe("The normalised identifier."),
    words: z.string().describe("The gesture in words."),
    script: z.string().nullable().describe("Null where a gestures.ini unbinds the gesture."),
    owner: z.string(),
    category: z.string(),
    description: z.string().optional(),
    file: z.string().optional().describe("The gestures.ini that makes the binding, if one does."),
    line: z.int().optional(),
    shadows: z.array(z.object({ gesture: z.string(), script: z.string(), owner: z.string() }))
      .describe("Other bindings that this one wins over."),
    flags: z.array(flagSchema),
    needs: z.enum(NVDA_VERSIONS).optional().describe("The first NVDA that gives the gesture."),
  } satisfies FieldsOf<Binding>,
);

/** What `bindings --json` prints. */
export const listingSchema: z.ZodType<Listing> = z.object(
  {
    bindings: z.array(bindingSchema),
    problems: z.int().describe("Bindings flagged conflict, shadowed, impossible or missing."),
  } satisfies FieldsOf<Listing>,
);

/** Whether a flag fails `--strict`. The others tell of what is meant, or holds only somewhere else. */
export function isProblem({ kind }: BindingFlag): boolean {
  return PROBLEMS.some((each) => each === kind);
}

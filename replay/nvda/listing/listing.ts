import { z } from "zod";

const flagSchema = z.object({
  kind: z.enum(["conflict", "shadowed", "impossible", "missing", "unbound", "not-loaded"]),
  message: z.string(),
  nearest: z.string().optional().describe("The nearest identifier that can be produced."),
});

const bindingSchema = z.object({
  gesture: z.string().describe("The normalised identifier."),
  words: z.string().describe("The gesture as input help says it."),
  script: z.string().nullable().describe("Null where a gestures.ini unbinds the gesture."),
  owner: z.string(),
  category: z.string(),
  description: z.string().optional(),
  file: z.string().optional().describe("The gestures.ini that makes the binding, if one does."),
  line: z.int().optional(),
  shadows: z.array(z.object({ gesture: z.string(), script: z.string(), owner: z.string() }))
    .describe("Other bindings that this one wins over."),
  flags: z.array(flagSchema),
});

/** What `bindings --json` prints. */
export const listingSchema = z.object({
  bindings: z.array(bindingSchema),
  problems: z.int().describe("Bindings flagged conflict, shadowed, impossible or missing."),
});

/** Every binding of a set-up. */
export type Listing = z.infer<typeof listingSchema>;
/** One gesture bound to one script. */
export type Binding = z.infer<typeof bindingSchema>;
/** Something to know about a binding. */
export type Flag = z.infer<typeof flagSchema>;

/** An unbinding is meant, and a section may be for a plugin that is loaded elsewhere. */
export function isProblem({ kind }: Flag): boolean {
  return kind !== "unbound" && kind !== "not-loaded";
}

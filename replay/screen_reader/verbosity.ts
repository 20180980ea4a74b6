/** How much is said. `full` adds to what `brief` says, such as an item's place in its set. */
export type Verbosity = "brief" | "full";

/** Least first. */
export const VERBOSITIES: readonly Verbosity[] = ["brief", "full"];

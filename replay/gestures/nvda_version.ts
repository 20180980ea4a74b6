/** The releases of NVDA whose rules can be chosen in place of the classic ones. */
export type NvdaVersion = "2026.2" | "2026.3";

/** Oldest first. */
export const NVDA_VERSIONS: readonly NvdaVersion[] = ["2026.2", "2026.3"];

/** Whether the chosen rules have what `since` brought. No version means the classic rules. */
export function isAtLeast(version: NvdaVersion | undefined, since: NvdaVersion): boolean {
  return NVDA_VERSIONS.indexOf(version!) >= NVDA_VERSIONS.indexOf(since);
}

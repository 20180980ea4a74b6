import { CHECKS } from "./check_table.ts";
import type { CheckCode } from "./diagnosis.ts";

/** What each check is called, for a heading. */
export const CHECK_TITLES = Object.fromEntries(
  Object.entries(CHECKS).map(([code, { title }]) => [code, title]),
) as Record<CheckCode, string>;

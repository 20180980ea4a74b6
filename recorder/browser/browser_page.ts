import type { Dimensions } from "../base/dimensions.ts";

/** An open page. A Chromium `Page` from any version of Playwright is one. */
export interface BrowserPage {
  /** Gives the DevTools sessions through which the page is read and worked. */
  context(): { newCDPSession(page: never): Promise<unknown> };
  /** In CSS pixels, or null if the page follows its window. */
  viewportSize(): Dimensions | null;
}

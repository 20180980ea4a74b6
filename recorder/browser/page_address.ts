/** Whether a page is given as a URL, and not as a path. */
export function isUrl(page: string): boolean {
  return /^(?:[a-z][a-z\d+.-]+:\/\/|data:|about:)/i.test(page);
}

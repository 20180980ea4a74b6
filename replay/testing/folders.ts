import { sep } from "node:path";
import { fileError } from "../../recorder/base/io/file_error.ts";

/** A path with `/` between its parts on every system, so that reports agree across a CI matrix. */
export function portable(path: string): string {
  return path.replaceAll(sep, "/");
}

/** Lists each folder once, so that asking whether a thousand files exist costs one call. */
export class Folders {
  readonly #listings = new Map<string, Map<string, Deno.DirEntry>>();

  /** A folder's entries, sorted by name. */
  list(folder: string): ReadonlyMap<string, Deno.DirEntry> {
    let listing = this.#listings.get(folder);
    if (listing) return listing;
    try {
      const entries = [...Deno.readDirSync(folder)].sort((a, b) => a.name < b.name ? -1 : 1);
      listing = new Map(entries.map((entry) => [entry.name, entry]));
    } catch (error) {
      throw fileError("read", folder, error);
    }
    this.#listings.set(folder, listing);
    return listing;
  }

  /** A folder that may not be read, such as one above the permitted ones, has nothing. */
  has(folder: string, name: string): boolean {
    try {
      return this.list(folder).has(name);
    } catch {
      return false;
    }
  }
}

import leven from "leven";

/** The known word nearest to a mistyped one, unless even that is too far to be a slip. */
export function nearest(word: string, known: Iterable<string>): string | undefined {
  const typed = word.slice(0, 200).toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(typed.length / 3)) + 1;
  for (const candidate of known) {
    const edits = leven(typed, candidate.toLowerCase(), { maxDistance: bestDistance });
    if (edits < bestDistance) [best, bestDistance] = [candidate, edits];
  }
  return best;
}

/** Ends a message about an unknown word: the likely one, or else all of them. */
export function suggest(word: string, known: readonly string[]): string {
  const likely = nearest(word, known);
  return likely === undefined ? `expected one of ${known.join(", ")}` : `did you mean ${likely}?`;
}

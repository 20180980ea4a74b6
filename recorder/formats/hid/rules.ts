/** Microsoft's rules for a touchscreen's reports that the decoder can see broken, and copes with. */
export const RULES = {
  "lift-position": "A lift was reported far from where the finger last touched; it must repeat " +
    "the finger's last X and Y.",
  "count-repeated": "Contact Count was repeated in a frame's later reports; it must be 0 in all " +
    "but the first.",
  "frame-split": "A frame left out a finger that was still down; each frame must count and " +
    "report every contact.",
  "lift-uncounted": "A lift came in a slot beyond Contact Count; the count must include the " +
    "contacts that lift.",
  "lift-missing": "A finger was left out of the reports with no lift; its last report must " +
    "clear its Tip Switch.",
  "scan-time-rate": "Scan Time ran more than 5% fast or slow; it must count units of 100 µs.",
} as const;

/** The short name of a rule. */
export type Rule = keyof typeof RULES;

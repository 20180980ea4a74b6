import { type ClassifiedTouch, isFlick, twoLegFlick } from "./actions.ts";

/** Joins neighbouring flicks of equal fingers and different directions, from the left. */
export function pairFlicks(touches: readonly ClassifiedTouch[]): ClassifiedTouch[] {
  const paired: ClassifiedTouch[] = [];
  for (const touch of touches) {
    const first = paired.at(-1);
    if (
      first && isFlick(first.action) && isFlick(touch.action) && first.action !== touch.action &&
      first.fingers === touch.fingers
    ) {
      first.action = twoLegFlick(first.action, touch.action);
    } else paired.push(touch);
  }
  return paired;
}

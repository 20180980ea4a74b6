import { equal, match, throws } from "node:assert/strict";
import * as fc from "fast-check";
import { normalizeIdentifier } from "../../../../replay/gestures/identifiers/identifier.ts";
import { checkSpelling } from "../../../../replay/gestures/identifiers/spelling.ts";
import { identifierInWords } from "../../../../replay/gestures/identifiers/words.ts";
import { holds, mutations } from "../../../support/property.ts";

Deno.test("normalising lower-cases and sorts by code point, and trims nothing", () => {
  equal(normalizeIdentifier("KB(Laptop):NVDA+Shift+a:b"), "kb(laptop):a:b+nvda+shift");
  equal(normalizeIdentifier("kb:b+ a+b"), "kb: a+b+b");
  equal(normalizeIdentifier("kb:😀+\uff41"), "kb:\uff41+😀");
  equal(normalizeIdentifier("ts(text):2finger_quodruple_tap"), "ts(text):2finger_quadruple_tap");
  throws(() => normalizeIdentifier("tap"), /"tap" is not a gesture identifier/);
});

Deno.test("identifiers are put into words", () => {
  const cases = {
    "ts(object):2finger_flickright": "2 finger flick right, object mode",
    "ts:2finger_hold+double_tapandhold": "2 finger hold + double tap and hold",
    "kb(laptop):alt+control+leftarrow+nvda": "NVDA+control+alt+left arrow, laptop layout",
    "kb:f12+shift": "shift+f12",
    "wg:pressandtap": "press and tap",
  };
  for (const [identifier, words] of Object.entries(cases)) {
    equal(identifierInWords(identifier), words);
  }
});

Deno.test("an identifier that nothing can produce gets the nearest one that can be", () => {
  const cases = {
    "ts:2finger_flickrigth": "ts:2finger_flickright",
    "ts:2fingers_swipe_left": "ts:2finger_flickleft",
    "ts:1finger_tap": "ts:tap",
    "ts:three_finger_doubletap": "ts:3finger_double_tap",
    "ts:2finger_hover": "ts:hover",
    "ts(objet):flickup": "ts(object):flickup",
    "touch:double_tap": "ts:double_tap",
    "kb:ctrl+pgeup": "kb:control+pageup",
    "wg:zom": "wg:zoom",
  };
  for (const [typed, meant] of Object.entries(cases)) {
    equal(checkSpelling(typed, ["text", "object"])?.nearest, meant, typed);
  }
  for (const typed of ["ts:hold", "ts:double_flickup", "ts:tap+tap", "kb:a+b", "kb:a+numlock"]) {
    match(checkSpelling(typed)!.reason, /can produce it/);
  }
});

Deno.test("whatever is typed, a suggested spelling is itself right", () =>
  holds(fc.property(mutations("ts(text):2finger_hold+flickup", ["kb:", "(", "+"]), (text) => {
    const identifier = normalizeIdentifier(`${text}${text.includes(":") ? "" : ":"}`);
    equal(typeof identifierInWords(identifier), "string");
    equal(checkSpelling(checkSpelling(identifier)?.nearest ?? "ts:tap"), undefined);
  })));

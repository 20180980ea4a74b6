const OBJECT_NAVIGATION = {
  touch_newExplore: {
    description: "Reports the object and the line under the finger",
    gestures: ["ts:tap", "ts:hoverdown"],
  },
  touch_explore: {
    description: "Reports the object or the line under the finger when it changes",
    gestures: ["ts:hover"],
  },
  touch_hoverUp: {
    description: "Presses the on-screen key from which the finger lifts",
    gestures: ["ts:hoverup"],
  },
  touch_rightClick: {
    description: "Right-clicks at the review position",
    gestures: ["ts:tapandhold"],
  },
  navigatorObject_nextInFlow: {
    description: "Moves to the next object in reading order",
    gestures: ["ts(object):flickright", "kb:NVDA+numpad3", "kb(laptop):NVDA+shift+]"],
  },
  navigatorObject_previousInFlow: {
    description: "Moves to the previous object in reading order",
    gestures: ["ts(object):flickleft", "kb:NVDA+numpad9", "kb(laptop):NVDA+shift+["],
  },
  navigatorObject_parent: {
    description: "Moves to the object that contains this one",
    gestures: ["ts(object):flickup", "kb:NVDA+numpad8", "kb(laptop):NVDA+shift+upArrow"],
  },
  navigatorObject_firstChild: {
    description: "Moves to the first object inside this one",
    gestures: ["ts(object):flickdown", "kb:NVDA+numpad2", "kb(laptop):NVDA+shift+downArrow"],
  },
  navigatorObject_next: {
    description: "Moves to the next object at the same level",
    gestures: [
      "ts(object):2finger_flickright",
      "kb:NVDA+numpad6",
      "kb(laptop):NVDA+shift+rightArrow",
    ],
  },
  navigatorObject_previous: {
    description: "Moves to the previous object at the same level",
    gestures: [
      "ts(object):2finger_flickleft",
      "kb:NVDA+numpad4",
      "kb(laptop):NVDA+shift+leftArrow",
    ],
  },
  navigatorObject_current: {
    description: "Reports the navigator object",
    gestures: ["kb:NVDA+numpad5", "kb(laptop):NVDA+shift+o"],
  },
  navigatorObject_toFocus: {
    description: "Moves the navigator object to the focus",
    gestures: ["kb:NVDA+numpadMinus", "kb(laptop):NVDA+backspace"],
  },
  navigatorObject_moveFocus: {
    description: "Moves the focus to the navigator object",
    gestures: ["kb:NVDA+shift+numpadMinus", "kb(laptop):NVDA+shift+backspace"],
  },
  review_activate: {
    description: "Activates the object at the review position",
    gestures: ["ts:double_tap", "kb:NVDA+numpadEnter", "kb(laptop):NVDA+enter"],
  },
  reportCurrentFocus: {
    description: "Reports the object that has the focus",
    gestures: ["kb:NVDA+tab"],
  },
  title: {
    description: "Reports the title of the window in front",
    gestures: ["kb:NVDA+t"],
  },
};

const TEXT_REVIEW = {
  review_nextCharacter: {
    description: "Moves to the next character and says it",
    gestures: ["ts(text):flickright", "kb:numpad3", "kb(laptop):NVDA+rightArrow"],
  },
  review_previousCharacter: {
    description: "Moves to the previous character and says it",
    gestures: ["ts(text):flickleft", "kb:numpad1", "kb(laptop):NVDA+leftArrow"],
  },
  review_currentCharacter: {
    description: "Says the character at the review position",
    gestures: ["kb:numpad2", "kb(laptop):NVDA+."],
  },
  review_nextWord: {
    description: "Moves to the next word and says it",
    gestures: ["ts(text):2finger_flickright", "kb:numpad6", "kb(laptop):NVDA+control+rightArrow"],
  },
  review_previousWord: {
    description: "Moves to the previous word and says it",
    gestures: ["ts(text):2finger_flickleft", "kb:numpad4", "kb(laptop):NVDA+control+leftArrow"],
  },
  review_currentWord: {
    description: "Says the word at the review position; twice, spells it",
    gestures: ["ts(text):hoverup", "kb:numpad5", "kb(laptop):NVDA+control+."],
  },
  review_nextLine: {
    description: "Moves to the next line and says it",
    gestures: ["ts(text):flickdown", "kb:numpad9", "kb(laptop):NVDA+downArrow"],
  },
  review_previousLine: {
    description: "Moves to the previous line and says it",
    gestures: ["ts(text):flickup", "kb:numpad7", "kb(laptop):NVDA+upArrow"],
  },
  review_currentLine: {
    description: "Says the line at the review position; twice, spells it",
    gestures: ["kb:numpad8", "kb(laptop):NVDA+shift+."],
  },
  review_top: {
    description: "Moves to the first line and says it",
    gestures: ["kb:shift+numpad7", "kb(laptop):NVDA+control+home"],
  },
  review_bottom: {
    description: "Moves to the last line and says it",
    gestures: ["kb:shift+numpad9", "kb(laptop):NVDA+control+end"],
  },
  review_startOfLine: {
    description: "Moves to the first character of the line and says it",
    gestures: ["kb:shift+numpad1", "kb(laptop):NVDA+home"],
  },
  review_endOfLine: {
    description: "Moves to the last character of the line and says it",
    gestures: ["kb:shift+numpad3", "kb(laptop):NVDA+end"],
  },
  review_sayAll: {
    description: "Reads from the review position to the end",
    gestures: ["ts(text):3finger_flickdown", "kb:numpadPlus", "kb(laptop):NVDA+shift+a"],
  },
  reviewMode_next: {
    description: "Switches to the next review mode",
    gestures: ["ts(object):2finger_flickup", "kb:NVDA+numpad7", "kb(laptop):NVDA+pageUp"],
  },
  reviewMode_previous: {
    description: "Switches to the previous review mode",
    gestures: ["ts(object):2finger_flickdown", "kb:NVDA+numpad1", "kb(laptop):NVDA+pageDown"],
  },
  sayAll: {
    description: "Reads from the caret to the end of the document",
    gestures: ["kb(desktop):NVDA+downArrow", "kb(laptop):NVDA+a"],
  },
  reportCurrentLine: {
    description: "Says the line at the caret",
    gestures: ["kb(desktop):NVDA+upArrow", "kb(laptop):NVDA+l"],
  },
  reportCurrentSelection: {
    description: "Says the selected text",
    gestures: ["kb(desktop):NVDA+shift+upArrow", "kb(laptop):NVDA+shift+s"],
  },
};

/** The global scripts that act on a scene, by category and by the names that NVDA gives them. */
export const GLOBAL_BINDINGS = {
  "Object navigation": OBJECT_NAVIGATION,
  "Text review": TEXT_REVIEW,
};

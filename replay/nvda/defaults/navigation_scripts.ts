import type { ScriptGroup } from "./script_group.ts";

/** The global commands that move about the screen and read it. */
export const NAVIGATION_SCRIPTS: readonly ScriptGroup[] = [
  {
    category: "Object navigation",
    scripts: {
      touch_newExplore: [
        "Reports the object and the line under the finger",
        "ts:tap",
        "ts:hoverdown",
      ],
      touch_explore: [
        "Reports the object or the line under the finger when it changes",
        "ts:hover",
      ],
      touch_hoverUp: ["Presses the on-screen key from which the finger lifts", "ts:hoverup"],
      touch_rightClick: ["Right-clicks at the review position", "ts:tapandhold"],
      navigatorObject_nextInFlow: [
        "Moves to the next object in reading order",
        "ts(object):flickright",
        "kb:NVDA+numpad3",
        "kb(laptop):NVDA+shift+]",
      ],
      navigatorObject_previousInFlow: [
        "Moves to the previous object in reading order",
        "ts(object):flickleft",
        "kb:NVDA+numpad9",
        "kb(laptop):NVDA+shift+[",
      ],
      navigatorObject_parent: [
        "Moves to the object that contains this one",
        "kb:NVDA+numpad8",
        "kb(laptop):NVDA+shift+upArrow",
        "ts(object):flickup",
      ],
      navigatorObject_firstChild: [
        "Moves to the first object inside this one",
        "kb:NVDA+numpad2",
        "kb(laptop):NVDA+shift+downArrow",
        "ts(object):flickdown",
      ],
      navigatorObject_next: [
        "Moves to the next object at the same level",
        "kb:NVDA+numpad6",
        "kb(laptop):NVDA+shift+rightArrow",
        "ts(object):2finger_flickright",
      ],
      navigatorObject_previous: [
        "Moves to the previous object at the same level",
        "kb:NVDA+numpad4",
        "kb(laptop):NVDA+shift+leftArrow",
        "ts(object):2finger_flickleft",
      ],
      navigatorObject_current: [
        "Reports the navigator object",
        "kb:NVDA+numpad5",
        "kb(laptop):NVDA+shift+o",
      ],
      navigatorObject_toFocus: [
        "Moves the navigator object to the focus",
        "kb:NVDA+numpadMinus",
        "kb(laptop):NVDA+backspace",
      ],
      navigatorObject_moveFocus: [
        "Moves the focus to the navigator object",
        "kb:NVDA+shift+numpadMinus",
        "kb(laptop):NVDA+shift+backspace",
      ],
      review_activate: [
        "Activates the object at the review position",
        "kb:NVDA+numpadEnter",
        "kb(laptop):NVDA+enter",
        "ts:double_tap",
      ],
      reportCurrentFocus: ["Reports the object that has the focus", "kb:NVDA+tab"],
      title: ["Reports the title of the window in front", "kb:NVDA+t"],
      navigatorObject_currentDimensions: [
        "Says where the review position or the navigator object is",
        "kb:NVDA+shift+numpadDelete",
        "kb(laptop):NVDA+shift+delete",
      ],
      reportCurrentNavigatorObjectLocation: ["Says where the navigator object is on the screen"],
      toggleSimpleReviewMode: ["Turns simple review on or off"],
      toggleFocusMovesNavigatorObject: [
        "Sets whether the navigator object follows the focus",
        "kb:NVDA+7",
      ],
    },
  },
  {
    category: "Text review",
    scripts: {
      review_nextCharacter: [
        "Moves to the next character and says it",
        "kb:numpad3",
        "kb(laptop):NVDA+rightArrow",
        "ts(text):flickright",
      ],
      review_previousCharacter: [
        "Moves to the previous character and says it",
        "kb:numpad1",
        "kb(laptop):NVDA+leftArrow",
        "ts(text):flickleft",
      ],
      review_currentCharacter: [
        "Says the character at the review position",
        "kb:numpad2",
        "kb(laptop):NVDA+.",
      ],
      review_nextWord: [
        "Moves to the next word and says it",
        "kb:numpad6",
        "kb(laptop):NVDA+control+rightArrow",
        "ts(text):2finger_flickright",
      ],
      review_previousWord: [
        "Moves to the previous word and says it",
        "kb:numpad4",
        "kb(laptop):NVDA+control+leftArrow",
        "ts(text):2finger_flickleft",
      ],
      review_currentWord: [
        "Says the word at the review position; twice, spells it",
        "kb:numpad5",
        "kb(laptop):NVDA+control+.",
        "ts(text):hoverup",
      ],
      review_nextLine: [
        "Moves to the next line and says it",
        "kb:numpad9",
        "kb(laptop):NVDA+downArrow",
        "ts(text):flickdown",
      ],
      review_previousLine: [
        "Moves to the previous line and says it",
        "kb:numpad7",
        "kb(laptop):NVDA+upArrow",
        "ts(text):flickup",
      ],
      review_currentLine: [
        "Says the line at the review position; twice, spells it",
        "kb:numpad8",
        "kb(laptop):NVDA+shift+.",
      ],
      review_top: [
        "Moves to the first line and says it",
        "kb:shift+numpad7",
        "kb(laptop):NVDA+control+home",
      ],
      review_bottom: [
        "Moves to the last line and says it",
        "kb:shift+numpad9",
        "kb(laptop):NVDA+control+end",
      ],
      review_startOfLine: [
        "Moves to the first character of the line and says it",
        "kb:shift+numpad1",
        "kb(laptop):NVDA+home",
      ],
      review_endOfLine: [
        "Moves to the last character of the line and says it",
        "kb:shift+numpad3",
        "kb(laptop):NVDA+end",
      ],
      review_sayAll: [
        "Reads from the review position to the end",
        "kb:numpadPlus",
        "kb(laptop):NVDA+shift+a",
        "ts(text):3finger_flickdown",
      ],
      reviewMode_next: [
        "Switches to the next review mode",
        "kb:NVDA+numpad7",
        "kb(laptop):NVDA+pageUp",
        "ts(object):2finger_flickup",
      ],
      reviewMode_previous: [
        "Switches to the previous review mode",
        "kb:NVDA+numpad1",
        "kb(laptop):NVDA+pageDown",
        "ts(object):2finger_flickdown",
      ],
      sayAll: [
        "Reads from the caret to the end of the document",
        "kb(desktop):NVDA+downArrow",
        "kb(laptop):NVDA+a",
      ],
      reportCurrentLine: [
        "Says the line at the caret",
        "kb(desktop):NVDA+upArrow",
        "kb(laptop):NVDA+l",
      ],
      reportCurrentSelection: [
        "Says the selected text",
        "kb(desktop):NVDA+shift+upArrow",
        "kb(laptop):NVDA+shift+s",
      ],
      review_previousPage: [
        "Moves to the previous page",
        "kb:NVDA+pageUp",
        "kb(laptop):NVDA+shift+pageUp",
      ],
      review_nextPage: [
        "Moves to the next page",
        "kb:NVDA+pageDown",
        "kb(laptop):NVDA+shift+pageDown",
      ],
      review_startOfSelection: ["Moves to the first selected character", "kb:NVDA+alt+home"],
      review_endOfSelection: ["Moves to the last selected character", "kb:NVDA+alt+end"],
      review_currentSymbol: ["Names the symbol at the review position"],
      reportReviewCursorLocation: ["Says where the review position is on the screen"],
      reportFormatting: [
        "Says the formatting at the review position; twice, shows it",
        "kb:NVDA+shift+f",
      ],
      reportFormattingAtReview: ["Says the formatting at the review position"],
      showFormattingAtReview: ["Shows the formatting at the review position in a window"],
      review_markStartForCopy: ["Marks the review position as the start of a copy", "kb:NVDA+f9"],
      review_moveToStartMarkedForCopy: ["Goes back to that mark", "kb:NVDA+shift+f9"],
      review_copy: ["Selects from the mark to the review position; twice, copies", "kb:NVDA+f10"],
      toggleCaretMovesReviewCursor: [
        "Sets whether the review position follows the caret",
        "kb:NVDA+6",
      ],
    },
  },
  {
    category: "System focus",
    scripts: {
      reportFocusObjectAccelerator: [
        "Says the shortcut key of the focus",
        "kb:shift+numpad2",
        "kb(laptop):NVDA+control+shift+.",
      ],
      speakForeground: ["Reads every control of the window in front", "kb:NVDA+b"],
      reportStatusLine: [
        "Says the status bar; twice, spells it; three times, copies it",
        "kb(desktop):NVDA+end",
        "kb(laptop):NVDA+shift+end",
      ],
      readStatusLine: ["Says the status bar"],
      spellStatusLine: ["Spells the status bar"],
      copyStatusLine: ["Copies the status bar"],
      reviewCursorToStatusLine: ["Moves the review position to the status bar"],
      reportFocusObjectLocation: ["Says where the focus is on the screen"],
      moveToParentTreeInterceptor: [
        "Leaves an embedded object for the document around it",
        "kb:NVDA+control+space",
      ],
      caretPos_currentDimensions: [
        "Says where the caret or the focus is",
        "kb:NVDA+numpadDelete",
        "kb(laptop):NVDA+delete",
      ],
      reportCaretLocation: ["Says where the caret is on the screen"],
      reportOrShowFormattingAtCaret: [
        "Says the formatting at the caret; twice, shows it",
        "kb:NVDA+f",
      ],
      reportFormattingAtCaret: ["Says the formatting at the caret"],
      showFormattingAtCaret: ["Shows the formatting at the caret in a window"],
      reportCaretLanguage: ["Says the language at the caret"],
      reportDetailsSummary: ["Sums up the annotation at the caret", "kb:NVDA+d"],
      reportLinkDestination: ["Says where a link leads", "kb:NVDA+k"],
      reportLinkDestinationInWindow: ["Shows where a link leads in a window"],
    },
  },
  {
    category: "Mouse",
    scripts: {
      leftMouseClick: ["Clicks the left button", "kb:numpadDivide", "kb(laptop):NVDA+["],
      rightMouseClick: ["Clicks the right button", "kb:numpadMultiply", "kb(laptop):NVDA+]"],
      toggleLeftMouseButton: [
        "Holds or releases the left button",
        "kb:shift+numpadDivide",
        "kb(laptop):NVDA+control+[",
      ],
      toggleRightMouseButton: [
        "Holds or releases the right button",
        "kb:shift+numpadMultiply",
        "kb(laptop):NVDA+control+]",
      ],
      mouseScrollUp: ["Turns the wheel up"],
      mouseScrollDown: ["Turns the wheel down"],
      mouseScrollLeft: ["Tilts the wheel left"],
      mouseScrollRight: ["Tilts the wheel right"],
      moveMouseToNavigatorObject: [
        "Puts the pointer on the navigator object",
        "kb:NVDA+numpadDivide",
        "kb(laptop):NVDA+shift+m",
      ],
      moveNavigatorObjectToMouse: [
        "Makes the object under the pointer the navigator object",
        "kb:NVDA+numpadMultiply",
        "kb(laptop):NVDA+shift+n",
      ],
      toggleMouseTracking: ["Sets whether what is under the pointer is said", "kb:NVDA+m"],
      toggleMouseAudioCoordinates: ["Sets whether tones tell where the pointer is"],
      toggleMouseTextResolution: ["Changes how much text under the pointer is said"],
    },
  },
  {
    category: "Browse mode",
    scripts: {
      toggleVirtualBufferPassThrough: [
        "Switches between browse mode and focus mode",
        "kb:NVDA+space",
      ],
    },
  },
];

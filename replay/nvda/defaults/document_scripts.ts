import type { Row, ScriptGroup } from "./script_group.ts";

const BROWSE_MODE = "browseMode.BrowseModeTreeInterceptor";
export const BROWSE_DOCUMENT = "browseMode.BrowseModeDocumentTreeInterceptor";
const CURSOR = "cursorManager.CursorManager";
const TABLES = "documentBase.DocumentWithTableNavigation";

/** The classes among which NVDA shares these scripts. A gestures.ini section may name any. */
export const DOCUMENT_CLASSES = [
  "virtualBuffers.VirtualBuffer",
  BROWSE_DOCUMENT,
  BROWSE_MODE,
  TABLES,
  CURSOR,
  "baseObject.ScriptableObject",
];

const category = "Browse mode";

/**
 * The scripts of a document in browse mode. Those of a group with no `owner` are known in stored
 * output by the document's own class, and so keep it.
 */
export const DOCUMENT_SCRIPTS: readonly ScriptGroup[] = [
  {
    category: "Tables",
    runsInFocusMode: true,
    scripts: {
      nextRow: ["Moves to the next table row", "kb:control+alt+downArrow"],
      previousRow: ["Moves to the previous table row", "kb:control+alt+upArrow"],
      nextColumn: ["Moves to the next table column", "kb:control+alt+rightArrow"],
      previousColumn: ["Moves to the previous table column", "kb:control+alt+leftArrow"],
      firstRow: ["Moves to the first table row", "kb:control+alt+pageUp"],
      lastRow: ["Moves to the last table row", "kb:control+alt+pageDown"],
      firstColumn: ["Moves to the first table column", "kb:control+alt+home"],
      lastColumn: ["Moves to the last table column", "kb:control+alt+end"],
      sayAllRow: [
        "Reads the row from this cell to the last, and moves there",
        "kb:NVDA+control+alt+rightArrow",
      ],
      sayAllColumn: [
        "Reads the column from this cell to the last, and moves there",
        "kb:NVDA+control+alt+downArrow",
      ],
      speakRow: ["Reads the whole row without moving", "kb:NVDA+control+alt+leftArrow"],
      speakColumn: ["Reads the whole column without moving", "kb:NVDA+control+alt+upArrow"],
    },
  },
  {
    category: "Tables",
    owner: TABLES,
    scripts: { toggleIncludeLayoutTables: ["Sets whether tables used for layout count as tables"] },
  },
  {
    category,
    runsInFocusMode: true,
    scripts: { disablePassThrough: ["Leaves focus mode", "kb:escape"] },
  },
  {
    category,
    scripts: {
      ...quickKeys([
        ["Heading", "heading", "h"],
        ...headingLevels([1, 2, 3, 4, 5, 6]),
        ["Link", "link", "k"],
        ["Button", "button", "b"],
        ["Table", "table", "t"],
        ["FormField", "form field", "f"],
        ["Edit", "edit field", "e"],
        ["CheckBox", "check box", "x"],
        ["RadioButton", "radio button", "r"],
        ["ComboBox", "combo box", "c"],
        ["List", "list", "l"],
        ["ListItem", "list item", "i"],
        ["Graphic", "image", "g"],
        ["Landmark", "landmark", "d"],
      ]),
      ...steps("Character", ["leftArrow", "rightArrow"]),
      ...steps("Word", ["control+leftArrow", "control+rightArrow"]),
      ...steps("Line", ["upArrow", "downArrow"]),
      ...steps("Paragraph", ["control+upArrow", "control+downArrow"]),
      startOfLine: ["Moves to the start of the line", "kb:home"],
      endOfLine: ["Moves to the end of the line", "kb:end"],
      topOfDocument: ["Moves to the start of the document", "kb:control+home"],
      bottomOfDocument: ["Moves to the end of the document", "kb:control+end"],
      activatePosition: [
        "Activates the object at the caret",
        "kb:enter",
        "kb:numpadEnter",
        "kb:space",
      ],
    },
  },
  {
    category,
    owner: CURSOR,
    scripts: {
      ...steps("Page", ["pageUp", "pageDown"]),
      moveBySentence_back: ["Moves to the previous sentence and says it", "kb:alt+upArrow"],
      moveBySentence_forward: ["Moves to the next sentence and says it", "kb:alt+downArrow"],
      selectToBeginningOfLine: ["Selects to the start of the line", "kb:shift+home"],
      selectToEndOfLine: ["Selects to the end of the line", "kb:shift+end"],
      selectToTopOfDocument: ["Selects to the start of the document", "kb:shift+control+home"],
      selectToBottomOfDocument: ["Selects to the end of the document", "kb:shift+control+end"],
      selectAll: ["Selects the whole document", "kb:control+a"],
      copyToClipboard: ["Copies the selection", "kb:control+c"],
      find: ["Asks for text to look for", "kb:NVDA+control+f"],
      findNext: ["Looks for that text further on", "kb:NVDA+f3"],
      findPrevious: ["Looks for that text further back", "kb:NVDA+shift+f3"],
    },
  },
  {
    category,
    owner: BROWSE_MODE,
    scripts: {
      ...quickKeys([
        ...headingLevels([7, 8, 9]),
        ["VisitedLink", "visited link", "v"],
        ["UnvisitedLink", "unvisited link", "u"],
        ["Frame", "frame", "m"],
        ["Separator", "separator", "s"],
        ["BlockQuote", "block quote", "q"],
        ["NotLinkBlock", "text outside a block of links", "n"],
        ["EmbeddedObject", "embedded object", "o"],
        ["Annotation", "annotation", "a"],
        ["Error", "misspelling", "w"],
        ["TextParagraph", "paragraph of text", "p"],
        ["VerticalParagraph", "paragraph with this indent"],
        ["Slider", "slider"],
        ["Article", "article"],
        ["Grouping", "group"],
        ["Tab", "tab"],
        ["Figure", "figure"],
        ["MenuItem", "menu item"],
        ["ToggleButton", "toggle button"],
        ["ProgressBar", "progress bar"],
        ["Math", "formula"],
        ["SameStyle", "text in this style"],
        ["DifferentStyle", "text in another style"],
        ["Reference", "reference"],
        ["Clickable", "thing that can be clicked"],
      ]),
      elementsList: ["Lists the document's links, headings and other elements", "kb:NVDA+f7"],
      toggleSingleLetterNav: ["Turns the quick keys on or off", "kb:NVDA+shift+space"],
      trapNonCommandGesture: ["Keeps a key that is no command from the document"],
      passThrough: [
        "Sends the key to the object at the caret",
        ...["control", "shift", "control+shift", "alt"].flatMap((
          held,
        ) => [`kb:${held}+enter`, `kb:${held}+numpadEnter`]),
        "kb:applications",
        "kb:shift+applications",
        "kb:shift+f10",
      ],
    },
  },
  {
    category,
    owner: BROWSE_MODE,
    since: "2026.2",
    scripts: {
      nextBrowseElement: ["Picks the next type of element to move by", "ts(browse):flickdown"],
      prevBrowseElement: ["Picks the previous type of element to move by", "ts(browse):flickup"],
      nextSelectedElement: ["Moves to the next element of that type", "ts(browse):flickright"],
      prevSelectedElement: ["Moves to the previous element of that type", "ts(browse):flickleft"],
    },
  },
  {
    category,
    owner: BROWSE_DOCUMENT,
    scripts: {
      tab: ["Moves the focus to the next control", "kb:tab"],
      shiftTab: ["Moves the focus to the previous control", "kb:shift+tab"],
      moveToStartOfContainer: ["Moves to the start of this list or table", "kb:shift+,"],
      movePastEndOfContainer: ["Moves past the end of this list or table", "kb:,"],
      toggleScreenLayout: ["Sets whether lines are as on the screen", "kb:NVDA+v"],
      toggleNativeAppSelectionMode: [
        "Sets whether the application does the selecting",
        "kb:NVDA+shift+f10",
      ],
      activateLongDesc: ["Opens an image's long description"],
      collapseOrExpandControl: ["Opens or closes the control at the caret"],
    },
  },
];

type QuickKey = [name: string, noun: string, key?: string];

/** A letter goes to the next object of a kind, and with shift to the previous. */
function quickKeys(kinds: QuickKey[]): Record<string, Row> {
  return Object.fromEntries(kinds.flatMap(([name, noun, key]) => [
    [`next${name}`, [`Moves to the next ${noun}`, ...key ? [`kb:${key}`] : []]],
    [`previous${name}`, [`Moves to the previous ${noun}`, ...key ? [`kb:shift+${key}`] : []]],
  ]));
}

function headingLevels(levels: number[]): QuickKey[] {
  return levels.map((level) => [`Heading${level}`, `heading at level ${level}`, `${level}`]);
}

/** Two keys move back and forward by a unit, and with shift select. */
function steps(name: string, [back, forward]: [string, string]): Record<string, Row> {
  const unit = name.toLowerCase();
  return {
    [`moveBy${name}_back`]: [`Moves to the previous ${unit} and says it`, `kb:${back}`],
    [`moveBy${name}_forward`]: [`Moves to the next ${unit} and says it`, `kb:${forward}`],
    [`select${name}_back`]: [`Selects back by a ${unit}`, `kb:shift+${back}`],
    [`select${name}_forward`]: [`Selects forward by a ${unit}`, `kb:shift+${forward}`],
  };
}

import type { ScriptGroup } from "./script_group.ts";

/** The global commands that control NVDA itself. */
export const SYSTEM_SCRIPTS: readonly ScriptGroup[] = [
  {
    category: "Input",
    bypassInputHelp: true,
    scripts: { toggleInputHelp: ["Turns input help on or off", "kb:NVDA+1"] },
  },
  {
    category: "Input",
    allowInSleepMode: true,
    scripts: {
      toggleCurrentAppSleepMode: [
        "Turns sleep mode on or off for the application in front",
        "kb(desktop):NVDA+shift+s",
        "kb(laptop):NVDA+shift+z",
      ],
    },
  },
  {
    category: "Input",
    scripts: {
      touch_changeMode: ["Switches to the next touch mode", "ts:3finger_tap"],
      passNextKeyThrough: ["Lets the next key go straight to the application", "kb:NVDA+f2"],
      showGui: ["Opens the NVDA menu", "kb:NVDA+n", "ts:2finger_double_tap"],
      toggleTouchSupport: ["Turns touch interaction on or off", "kb:NVDA+control+alt+t"],
      toggleKeyboardLayout: ["Switches between the desktop and laptop layouts"],
      toggleSpeakTypedCharacters: ["Changes when typed characters are said", "kb:NVDA+2"],
      toggleSpeakTypedWords: ["Changes when typed words are said", "kb:NVDA+3"],
      toggleSpeakCommandKeys: ["Sets whether command keys are said", "kb:NVDA+4"],
    },
  },
  {
    category: "Configuration",
    scripts: {
      saveConfiguration: ["Saves the settings", "kb:NVDA+control+c"],
      revertConfiguration: ["Goes back to the saved settings", "kb:NVDA+control+r"],
      reportActiveConfigurationProfile: ["Names the profile in force"],
      toggleConfigProfileTriggers: ["Sets whether profiles switch by themselves"],
      cycleParagraphStyle: ["Changes what counts as a paragraph"],
      activateGeneralSettingsDialog: ["Opens the general settings", "kb:NVDA+control+g"],
      activateSynthesizerDialog: ["Opens the choice of synthesiser", "kb:NVDA+control+s"],
      activateVoiceDialog: ["Opens the speech settings", "kb:NVDA+control+v"],
      activateBrailleDisplayDialog: ["Opens the choice of braille display", "kb:NVDA+control+a"],
      activateBrailleSettingsDialog: ["Opens the braille settings"],
      activateAudioSettingsDialog: ["Opens the audio settings", "kb:NVDA+control+u"],
      activatePrivacyAndSecuritySettings: ["Opens the privacy and security settings"],
      activateVisionSettingsDialog: ["Opens the vision settings"],
      activateKeyboardSettingsDialog: ["Opens the keyboard settings", "kb:NVDA+control+k"],
      activateMouseSettingsDialog: ["Opens the mouse settings", "kb:NVDA+control+m"],
      activateReviewCursorDialog: ["Opens the review settings"],
      activateInputCompositionDialog: ["Opens the input composition settings"],
      activateObjectPresentationDialog: [
        "Opens the object presentation settings",
        "kb:NVDA+control+o",
      ],
      activateBrowseModeDialog: ["Opens the browse mode settings", "kb:NVDA+control+b"],
      activateDocumentFormattingDialog: [
        "Opens the document formatting settings",
        "kb:NVDA+control+d",
      ],
      activateRemoteAccessSettings: ["Opens the remote access settings"],
      activateAddonStoreSettings: ["Opens the add-on store's settings"],
      activateWindowsOCRSettings: ["Opens the OCR settings"],
      activateAdvancedSettings: ["Opens the advanced settings"],
      activateMagnifierSettingsDialog: ["Opens the magnifier's settings", "kb:NVDA+control+w"],
      activateDefaultDictionaryDialog: ["Opens the default speech dictionary"],
      activateVoiceDictionaryDialog: ["Opens the voice's speech dictionary"],
      activateTemporaryDictionaryDialog: ["Opens the temporary speech dictionary"],
      activateSpeechSymbolsDialog: ["Opens the pronunciation of symbols"],
      activateInputGesturesDialog: ["Opens the editor of gestures"],
      activateConfigProfilesDialog: ["Opens the list of profiles", "kb:NVDA+control+p"],
    },
  },
  {
    category: "Remote access",
    scripts: {
      toggleRemoteConnection: ["Starts or ends a remote session", "kb:NVDA+alt+r"],
      connectToRemote: ["Starts a remote session"],
      disconnectFromRemote: ["Ends the remote session"],
      sendKeys: [
        "Switches the keyboard between this computer and the remote one",
        "kb:NVDA+alt+tab",
      ],
      sendSAS: ["Sends control+alt+delete to the remote computer"],
      toggleRemoteMute: ["Silences the remote computer, or lets it be heard"],
      pushClipboard: ["Sends the clipboard to the remote computer"],
      copyRemoteLink: ["Copies a link to the remote session"],
    },
  },
  {
    category: "System",
    scripts: {
      dateTime: ["Says the time; twice, the date", "kb:NVDA+f12"],
      say_battery_status: ["Says how full the battery is", "kb:NVDA+shift+b"],
      reportClipboardText: ["Says the text on the clipboard", "kb:NVDA+c"],
      quit: ["Quits NVDA", "kb:NVDA+q"],
      restart: ["Starts NVDA again"],
    },
  },
  {
    category: "Tools",
    scripts: {
      recognizeWithUwpOcr: ["Reads the navigator object by OCR", "kb:NVDA+r"],
      cycleOcrLanguage: ["Switches to the next OCR language"],
      toggleAutomaticRefreshOfRecogResult: ["Sets whether OCR is repeated by itself"],
      interactWithMath: ["Starts exploring a formula", "kb:NVDA+alt+m"],
      toggleSpeechViewer: ["Opens or closes the speech viewer"],
      toggleBrailleViewer: ["Opens or closes the braille viewer"],
      activateAddonsManager: ["Opens the add-on store"],
      activatePythonConsole: ["Opens the Python console", "kb:NVDA+control+z"],
      reloadPlugins: ["Loads the global plugins and app modules again", "kb:NVDA+control+f3"],
      reportAppModuleInfo: [
        "Names the application in front and its app module",
        "kb:NVDA+control+f1",
      ],
      navigatorObject_devInfo: [
        "Logs the navigator object's details and shows the log",
        "kb:NVDA+f1",
      ],
      log_markStartThenCopy: [
        "Marks a place in the log; the next time, copies from there",
        "kb:NVDA+control+shift+f1",
      ],
      openUserConfigurationDirectory: ["Opens the folder of the user's settings"],
      test_navigatorDisplayModelText: [
        "Says the text drawn on the navigator object, for developers",
        "kb(desktop):NVDA+control+f2",
      ],
      startWxInspectionTool: ["Opens the inspector of NVDA's own windows"],
    },
  },
];

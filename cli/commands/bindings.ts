import { describeFailure } from "../../replay/dispatch/failure.ts";
import { checkBindings } from "../../replay/nvda/listing/list_bindings.ts";
import { bindingsText } from "../bindings_text.ts";
import { defineCommand, type ExitCode } from "../command.ts";
import { loadReplayOptions, SCRIPT_OPTIONS } from "../replay_options.ts";
import { complain, painterFor, print, printJson } from "../terminal.ts";

export const command = defineCommand({
  summary: "List what each gesture runs, and flag bindings that conflict or can never run",
  options: {
    ...SCRIPT_OPTIONS,
    intended: {
      value: "NAME",
      repeatable: true,
      description: "An override that is meant: its gesture, or the name of either script",
    },
    flagged: { description: "List only the bindings that are flagged, and those that shadow them" },
    strict: { description: "Exit 1 if a binding conflicts, is shadowed or can never run" },
    json: { description: "Print JSON" },
  },
  examples: [
    ["The default bindings", "touchtrace bindings"],
    ["What an add-on clashes with", "touchtrace bindings --addon web.nvda-addon --flagged"],
    ["Check a gestures.ini in CI", "touchtrace bindings --gestures gestures.ini --strict"],
  ],
  async run(_operands, flags): Promise<ExitCode> {
    const { intended } = flags;
    const { listing, errors } = checkBindings({ ...await loadReplayOptions(flags), intended });
    if (flags.flagged) {
      listing.bindings = listing.bindings.filter(({ flags, shadows }) =>
        shadows.length > 0 || flags.some(({ kind }) => kind !== "conditional")
      );
    }
    if (flags.json) printJson(listing);
    else print(bindingsText(listing, painterFor(Deno.stdout)));
    for (const error of errors) complain(describeFailure(error));
    return errors.length > 0 || (flags.strict && listing.problems > 0) ? 1 : 0;
  },
});

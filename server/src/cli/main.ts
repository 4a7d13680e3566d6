import { Command, CommanderError, Option } from "commander";
import { version } from "../../../package.json";
import { printableLines } from "../ide/render";
import type { ConfiguredLevel } from "../lint/declarations";
import { ProjectError } from "../project";
import { check } from "./check";
import type { Console } from "./console";
import { addExpandFlags, expand, type ExpandFlags } from "./expand";
import { explainCommand } from "./explain";
import {
  addLintFlags,
  addOutputFlags,
  addProjectFlags,
  consoleFor,
  projectOptions,
  type OutputFlags,
  type ProjectFlags,
} from "./options";
import { MESSAGE_FORMATS, type MessageFormat } from "./report";

const COULD_NOT_RUN = 2;

interface CheckFlags extends ProjectFlags, OutputFlags {
  readonly messageFormat: MessageFormat;
  readonly macroBacktrace?: boolean;
  readonly capLints?: ConfiguredLevel;
  readonly fix?: boolean;
  readonly allowDirty?: boolean;
}

/** Runs the command line and sets the exit code. */
export async function runCommandLine(args: readonly string[]): Promise<void> {
  const program = new Command("spanwise")
    .description("Span- and hygiene-aware diagnostics for Rust")
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(printableLines(text, 0)) });
  addCheck(program);
  addExpand(program);
  addOutputFlags(program.command("explain"))
    .description("say what an error code or a lint means")
    .argument("<id>", "such as E0425 or unused_imports")
    .option("--untrusted", "do not load the current folder's plug-ins to look for their lints")
    .action((id: string, flags: OutputFlags & { untrusted?: boolean }) =>
      conclude(flags, (console) => explainCommand(id, flags.untrusted ? "untrusted" : "trusted", console)),
    );
  // Listed for the help only: the entry point starts the server without coming here.
  program
    .command("lsp")
    .description("run the language server")
    .option("--stdio", "talk over the standard streams (the default)");
  try {
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode === 0 ? 0 : COULD_NOT_RUN;
  }
}

function addCheck(program: Command): void {
  const command = addProjectFlags(program.command("check").description("report the errors and warnings of a project"));
  const lintLevels = addLintFlags(command);
  command
    .optionsGroup("Fixes:")
    .option("--fix", "apply the suggestions that are certain, then report what is left")
    .option("--allow-dirty", "let --fix change files although there is uncommitted work");
  addOutputFlags(command)
    .addOption(
      new Option("--message-format <format>", "how to print diagnostics").choices(MESSAGE_FORMATS).default("human"),
    )
    .option("--macro-backtrace", "show every macro call that led to a diagnostic")
    .action((location: string, flags: CheckFlags) =>
      conclude(flags, (console) => {
        // A fix must suit the tests too, so like `cargo fix` it takes all targets unless some are named.
        const takesAll = flags.fix && projectOptions(flags).cargo?.targets?.length === 0;
        const project = {
          ...projectOptions(takesAll ? { ...flags, allTargets: true } : flags),
          lintLevels,
          lintCap: flags.capLints,
        };
        const uncommittedWork = flags.allowDirty ? "allowed" : "refused";
        return check(
          {
            location: flags.manifestPath ?? location,
            project,
            format: flags.messageFormat,
            backtrace: flags.macroBacktrace ? "full" : "folded",
            fix: flags.fix ? { uncommittedWork, trust: project.trust } : undefined,
          },
          console,
        );
      }),
    );
}

function addExpand(program: Command): void {
  const command = addProjectFlags(program.command("expand").description("print a crate with its macros expanded"));
  addOutputFlags(addExpandFlags(command)).action((location: string, flags: ExpandFlags & OutputFlags) =>
    conclude(flags, (console) => expand(location, flags, console)),
  );
}

/** Runs a command, and turns whatever stops it into a message and an exit code. */
async function conclude(flags: OutputFlags, command: (console: Console) => Promise<number> | number): Promise<void> {
  let console = consoleFor({ ...flags, localeDir: undefined });
  try {
    console = consoleFor(flags);
    process.exitCode = await command(console);
  } catch (error) {
    if (error instanceof ProjectError) console.say("error", error.reason);
    else console.sayInternalError(error);
    process.exitCode = COULD_NOT_RUN;
  }
}

// The macros that read where they are called: the position, the module, files and environment variables.
import path from "node:path";
import { error } from "../../diagnostics/diagnostic";
import { msg, verbatim } from "../../diagnostics/message";
import { mostSimilar } from "../../diagnostics/similar";
import type { Expansion } from "../../span/expansion";
import type { LineColumn } from "../../span/line-index";
import { locate, outermostCall, type FileRange } from "../../span/span";
import { TokenKind } from "../../syntax/token";
import { budgetOf } from "../call-budget";
import { isSameFile, pathFrom } from "../file-paths";
import { FAILED, POSITION_KEY, type FileRead, type MacroOutput } from "../macro";
import type { Arguments, NoValue } from "./arguments";
import { Output } from "./output";

export function expandPosition(cursor: Arguments, part: keyof LineColumn): MacroOutput {
  // Otherwise the number decides nothing, and typing above the call need not expand it again.
  if (cursor.input.isEager) cursor.env.dependOn(POSITION_KEY);
  const { source, start } = callInSource(cursor);
  const value = source.lines.position(start, "char")[part] + 1;
  return withoutArguments(cursor).token(TokenKind.Integer, `${value}u32`).finish();
}

export function expandFile(cursor: Arguments): MacroOutput {
  return withoutArguments(cursor).string(callInSource(cursor).source.path).finish();
}

export function expandModulePath(cursor: Arguments): MacroOutput {
  return withoutArguments(cursor).string(cursor.env.modulePath()).finish();
}

export function expandEnv(cursor: Arguments): MacroOutput {
  const args = cursor.expressions();
  if (!args) return FAILED;
  if (args.length !== 1 && args.length !== 2)
    return cursor.fail(msg("builtin-takes.one-or-two", { name: cursor.macroName }));
  const name = cursor.plainString(args[0]);
  if (name.kind !== "string") return name;
  const complaint = args.length === 2 ? cursor.plainString(args[1]) : undefined;
  if (complaint && complaint.kind !== "string") return complaint;

  const { env, awaitsBuildScript } = cursor.env.crate;
  cursor.env.dependOn(`env:${name.value}`);
  const value = env.get(name.value);
  if (value !== undefined) return new Output(cursor.input.expansion).string(value).finish();
  if (awaitsBuildScript) return { kind: "unknown", cause: { reason: "build-script", subject: name.value } };
  const diagnostic = error(
    cursor.callSite,
    complaint ? verbatim(complaint.value) : msg("env-unset", { name: name.value }),
  );
  const similar = mostSimilar(name.value, env.keys());
  return cursor.fail(diagnostic.help(similar ? msg("env-unset.similar", { name: similar }) : msg("env-unset.help")));
}

export function expandOptionEnv(cursor: Arguments): MacroOutput {
  const name = cursor.onlyString();
  if (name.kind !== "string") return name;
  cursor.env.dependOn(`env:${name.value}`);
  const value = cursor.env.crate.env.get(name.value);
  const output = new Output(cursor.input.expansion);
  if (value === undefined) return output.standardPath("option", "Option", "None").finish();
  return output
    .standardPath("option", "Option", "Some")
    .group(TokenKind.OpenParen, () => output.string(value))
    .finish();
}

export function expandInclude(cursor: Arguments): MacroOutput {
  return withFile(cursor, (file) => {
    if (isBeingIncluded(cursor, file)) return cursor.fail(msg("include-cycle", { file }));
    const read = cursor.env.readTokens(file);
    if (read.kind === "failed") return unreadable(cursor, file, read);
    budgetOf(cursor.input.expansion).supplyFile(read.content);
    return { kind: "tokens", tokens: read.content };
  });
}

export function expandIncludeStr(cursor: Arguments): MacroOutput {
  return withFile(cursor, (file) => {
    const read = cursor.env.readText(file);
    if (read.kind === "read") return new Output(cursor.input.expansion).string(read.content).finish();
    return read.reason === "too-large" ? unreadContents(cursor, file) : unreadable(cursor, file, read);
  });
}

export function expandIncludeBytes(cursor: Arguments): MacroOutput {
  return withFile(cursor, (file) => {
    const read = cursor.env.checkReadable(file);
    return read.kind === "read" ? unreadContents(cursor, file) : unreadable(cursor, file, read);
  });
}

/** Stands for contents that no check looks at. */
function unreadContents(cursor: Arguments, file: string): MacroOutput {
  const output = new Output(cursor.input.expansion);
  if (cursor.input.position === "pattern") return output.word("_").finish();
  return output.builtin(cursor.macroName, () => output.string(file)).finish();
}

function withoutArguments(cursor: Arguments): Output {
  if (!cursor.isAtEnd) cursor.fail(msg("builtin-takes.none", { name: cursor.macroName }));
  return new Output(cursor.input.expansion);
}

function callInSource(cursor: Arguments): FileRange {
  return locate(outermostCall(cursor.callSite));
}

function withFile(cursor: Arguments, use: (file: string) => MacroOutput): MacroOutput {
  const name = cursor.onlyString();
  if (name.kind !== "string") return name;
  const folder = path.dirname(callInSource(cursor).source.path);
  return use(pathFrom(folder, name.value, cursor.env));
}

function isBeingIncluded({ input: { expansion: call }, env }: Arguments, file: string): boolean {
  for (let frame: Expansion | undefined = call; frame; frame = frame.parent) {
    if (frame.macro !== call.macro) continue;
    if (isSameFile(outermostCall(frame.callSite).anchor.source.path, file, env)) return true;
  }
  return false;
}

function unreadable(
  cursor: Arguments,
  file: string,
  { reason, detail }: FileRead<unknown> & { kind: "failed" },
): NoValue {
  if (reason === "not-found" && cursor.env.crate.awaitsBuildScript) {
    return { kind: "unknown", cause: { reason: "build-script", subject: file } };
  }
  return cursor.fail(msg("include-unreadable", { file, reason, detail }));
}

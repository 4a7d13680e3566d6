import { DiagnosticSeverity, DiagnosticTag, type Diagnostic } from "vscode-languageserver";
import type { Severity } from "../diagnostics/diagnostic";
import { msg, type Message } from "../diagnostics/message";
import { relatedPlaces, type Problem } from "../ide/problems";
import { printableLines } from "../ide/render/terminal-text";
import { documentationUrl } from "../lint/explain";
import type { InactiveCode } from "../resolve/resolved-item";
import { locate, sourceText } from "../span/span";
import type { Task } from "../span/task";
import type { CheckedFile } from "./checked-file";
import type { Document } from "./documents";
import type { Session } from "./session";

const SOURCE = "spanwise";
const SEVERITIES: Record<Severity | "hint", DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};
const TAGS = { unnecessary: DiagnosticTag.Unnecessary, deprecated: DiagnosticTag.Deprecated };

/** Everything that is drawn in an open document. */
export function* documentReport(session: Session, document: Document, file: CheckedFile): Task<Diagnostic[]> {
  const { problems, standing, inactiveCode } = file;
  const report = toLspDiagnostics(session, problems);
  if (standing === "unlinked") report.push(unlinkedNotice(session, document));
  return dimsInactiveCode(session) ? report.concat(inactiveHints(session, yield* inactiveCode())) : report;
}

/** Problems that look the same become one: a macro's mistake is drawn once, however many calls expand it. */
export function toLspDiagnostics(session: Session, problems: readonly Problem[]): Diagnostic[] {
  const distinct = new Map<string, Diagnostic>();
  for (const problem of problems) {
    const { range, diagnostic } = problem;
    const key = `${range.start}:${range.end}:${diagnostic.severity}:${session.translator.format(diagnostic.message)}`;
    if (!distinct.has(key)) distinct.set(key, toLspDiagnostic(session, problem));
  }
  return [...distinct.values()];
}

export function toLspDiagnostic({ documents, translator }: Session, problem: Problem): Diagnostic {
  const { severity, message, code, lint, tag } = problem.diagnostic;
  const id = code ?? lint;
  const href = id && documentationUrl(id);
  return {
    range: documents.locationOf(problem.range).range,
    severity: SEVERITIES[severity],
    code: id,
    codeDescription: href ? { href } : undefined,
    source: SOURCE,
    message: printableLines(translator.format(message)),
    // Fading a whole call would say that all of it is unused.
    tags: tag && problem.place === "cause" ? [TAGS[tag]] : undefined,
    relatedInformation: relatedPlaces(problem).map((related) => ({
      location: documents.locationOf(related.range),
      message: printableLines(translator.format(related.message)),
    })),
  };
}

export function unlinkedNotice({ translator }: Session, document: Document): Diagnostic {
  return {
    range: document.rangeAt(0, document.offsetAt({ line: 0, character: Infinity })),
    severity: DiagnosticSeverity.Information,
    code: "unlinked-file",
    source: SOURCE,
    message: translator.format(msg("ide-unlinked-file")),
  };
}

/** A client that cannot fade the hints would only be cluttered by them. */
function dimsInactiveCode({ capabilities, settings }: Session): boolean {
  const tags = capabilities.textDocument?.publishDiagnostics?.tagSupport?.valueSet;
  return settings.dimInactiveCode && tags?.includes(TAGS.unnecessary) === true;
}

function inactiveHints({ documents, translator }: Session, inactive: readonly InactiveCode[]): Diagnostic[] {
  return inactive.map((code) => ({
    range: documents.locationOf(locate(code.span)).range,
    severity: SEVERITIES.hint,
    code: "inactive-code",
    source: SOURCE,
    message: translator.format(inactiveMessage(code)),
    tags: [TAGS.unnecessary],
  }));
}

/** The translator formats a message only once, and the same hints are sent at each keystroke. */
const inactiveMessages = new WeakMap<InactiveCode, { readonly condition: string; readonly message: Message }>();

function inactiveMessage(code: InactiveCode): Message {
  const condition = sourceText(code.condition);
  const known = inactiveMessages.get(code);
  if (known?.condition === condition) return known.message;
  const message = msg("ide-inactive-code", { condition: condition.replace(/\s+/g, " ") });
  inactiveMessages.set(code, { condition, message });
  return message;
}

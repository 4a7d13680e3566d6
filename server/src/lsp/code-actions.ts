import {
  CodeActionKind,
  CodeActionTriggerKind,
  type CodeAction,
  type Diagnostic,
  type ServerCapabilities,
} from "vscode-languageserver";
import { msg } from "../diagnostics/message";
import { allowLint } from "../ide/allow-lint";
import { fixFile } from "../ide/fix-file";
import { suggestedFixes, type Fix } from "../ide/fixes";
import { touches } from "../ide/ranges";
import { declareModule } from "../ide/unlinked-file";
import type { FileRange } from "../span/span";
import type { CheckedFile } from "./checked-file";
import { toLspDiagnostic, unlinkedNotice } from "./diagnostic-report";
import type { Document } from "./documents";
import { toLabel } from "./label";
import { answerAbout } from "./requests";
import type { Session } from "./session";
import { actionsInView, EXPAND_ACTION, expandActions } from "./stepper";
import { isViewUri } from "./stepper-views";
import { toWorkspaceEdit } from "./workspace-edit";

const FIX_ALL = `${CodeActionKind.SourceFixAll}.spanwise`;

/** Selecting a whole file asks about all its problems. */
const MAX_PROBLEMS = 20;

export function provideCodeActions(session: Session): ServerCapabilities {
  session.connection.onCodeAction(({ textDocument, range, context }, token) => {
    if (isViewUri(textDocument.uri)) return actionsInView(session, textDocument.uri, range);
    return answerAbout(session, textDocument.uri, token, (file, document) => {
      // Fixing a whole file is too much work for every move of the cursor, so it has to be asked for.
      const wanted = context.only ?? [CodeActionKind.QuickFix];
      const isWanted = (kind: string): boolean => wanted.some((prefix) => `${kind}.`.startsWith(`${prefix}.`));
      const selection = { source: file.source, ...document.offsetsOf(range) };
      // A client that can be told to show a view gets the action in its plain menu too.
      const offersStepper = context.only
        ? isWanted(EXPAND_ACTION)
        : session.capabilities.window?.showDocument?.support && context.triggerKind !== CodeActionTriggerKind.Automatic;
      return [
        ...(isWanted(CodeActionKind.QuickFix) ? quickFixes(session, file, document, selection) : []),
        ...(isWanted(FIX_ALL) ? fixAll(session, file) : []),
        ...(offersStepper ? expandActions(session, document, selection) : []),
      ];
    });
  });
  return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL, EXPAND_ACTION] } };
}

function quickFixes(session: Session, file: CheckedFile, document: Document, selection: FileRange): CodeAction[] {
  const actions = new Map<string, CodeAction>();
  const offer = (fixes: readonly Fix[], diagnostic: Diagnostic): void => {
    for (const { title, replacements, isPreferred } of fixes) {
      const edit = toWorkspaceEdit(session, replacements);
      const key = JSON.stringify(edit);
      if (actions.has(key)) continue;
      const label = toLabel(session.translator.format(title));
      actions.set(key, { title: label, kind: CodeActionKind.QuickFix, edit, isPreferred, diagnostics: [diagnostic] });
    }
  };

  const problems = file.problems.filter(({ range }) => touches(range, selection)).slice(0, MAX_PROBLEMS);
  for (const problem of problems) offer(suggestedFixes(problem.diagnostic), toLspDiagnostic(session, problem));
  for (const problem of new Map(problems.map((problem) => [problem.diagnostic.lint, problem])).values()) {
    offer(allowLint(problem.diagnostic), toLspDiagnostic(session, problem));
  }
  if (file.standing === "unlinked" && document.positionAt(selection.start).line === 0) {
    offer(declareModule(session.analysis, document.path), unlinkedNotice(session, document));
  }
  return [...actions.values()];
}

function fixAll(session: Session, { source, standing }: CheckedFile): CodeAction[] {
  const replacement = standing === "member" ? fixFile(session.analysis, source) : undefined;
  if (!replacement) return [];
  const title = session.translator.format(msg("ide-fix-all"));
  return [{ title, kind: FIX_ALL, edit: toWorkspaceEdit(session, [replacement]) }];
}

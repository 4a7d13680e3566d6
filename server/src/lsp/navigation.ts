import {
  DocumentHighlightKind,
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type ServerCapabilities,
  type TextDocumentPositionParams,
} from "vscode-languageserver";
import { findDefinitions } from "../ide/navigation/definition";
import { findHighlights, findReferences } from "../ide/navigation/references";
import type { Refusal } from "../ide/navigation/refusal";
import { prepareRename, rename } from "../ide/navigation/rename";
import { cursorAt } from "../ide/ranges";
import type { FileRange } from "../span/span";
import type { Task } from "../span/task";
import { toLabel } from "./label";
import { isNavigating, offerNavigation } from "./navigation-switch";
import { answerSymbols } from "./navigation-symbols";
import { workOn } from "./requests";
import type { Session } from "./session";
import { definitionInView } from "./stepper";
import { isViewUri } from "./stepper-views";
import { toWorkspaceEdit } from "./workspace-edit";

/** Definitions, references, highlights, rename and document symbols. */
export function provideNavigation(session: Session): ServerCapabilities {
  const { analysis, connection, documents } = session;
  const answer = <Answer>(
    { textDocument, position }: TextDocumentPositionParams,
    token: CancellationToken,
    work: (cursor: FileRange) => Task<Answer>,
  ): Promise<Answer | null> | null =>
    isNavigating(session)
      ? workOn(session, textDocument.uri, token, ({ source }, document) =>
          work(cursorAt(source, document.offsetAt(position))),
        )
      : null;
  const failure = ({ reason }: Refusal): ResponseError =>
    new ResponseError(LSPErrorCodes.RequestFailed, toLabel(session.translator.format(reason)));

  connection.onDefinition((params, token) => {
    if (isViewUri(params.textDocument.uri)) return definitionInView(session, params);
    return answer(params, token, function* (cursor) {
      return (yield* findDefinitions(analysis, cursor)).map((range) => documents.locationOf(range));
    });
  });
  connection.onReferences((params, token) =>
    answer(params, token, function* (cursor) {
      return (yield* findReferences(analysis, cursor))
        .filter(({ isDeclaration }) => params.context?.includeDeclaration || !isDeclaration)
        .map(({ range }) => documents.locationOf(range));
    }),
  );
  connection.onDocumentHighlight((params, token) =>
    answer(params, token, function* (cursor) {
      return (yield* findHighlights(analysis, cursor)).map(({ range, isDeclaration }) => ({
        range: documents.locationOf(range).range,
        kind: isDeclaration ? DocumentHighlightKind.Write : DocumentHighlightKind.Text,
      }));
    }),
  );
  connection.onPrepareRename((params, token) =>
    answer(params, token, function* (cursor) {
      const prepared = yield* prepareRename(analysis, cursor);
      if (prepared.kind === "refused") throw failure(prepared);
      return { range: documents.locationOf(prepared.range).range, placeholder: prepared.text };
    }),
  );
  connection.onRenameRequest(async (params, token) => {
    try {
      return await answer(params, token, function* (cursor) {
        const renamed = yield* session.macros.patiently(rename(analysis, cursor, params.newName));
        if (renamed.kind === "refused") throw failure(renamed);
        return toWorkspaceEdit(session, renamed.replacements);
      });
    } finally {
      // Trying the edits out has dropped the results of the items that they touch.
      session.change(() => undefined);
    }
  });
  connection.onDocumentSymbol(({ textDocument }, token) =>
    isNavigating(session) ? answerSymbols(session, textDocument.uri, token) : null,
  );
  return offerNavigation(session);
}

import path from "node:path";
import type { CancellationToken, ServerCapabilities, TextDocumentPositionParams } from "vscode-languageserver";
import type { Diagnostic } from "../diagnostics/diagnostic";
import { describeExplanation } from "../ide/explanation";
import { cursorAt, touches } from "../ide/ranges";
import { renderHuman } from "../ide/render";
import { isInside } from "../project/disk";
import type { FileRange } from "../span/span";
import { toMarkdown } from "./markdown";
import { EXPLAIN_REQUEST, RENDER_REQUEST, type ExplainParams, type ExplainResult } from "./protocol";
import { answerAbout } from "./requests";
import type { Session } from "./session";

/** The requests behind the commands that show more of a diagnostic than LSP has room for. */
export function provideExplanations(session: Session): ServerCapabilities {
  const page = (id: string | undefined): ExplainResult => {
    const plugins = id?.includes("::")
      ? [...session.documents.open.keys()].flatMap((file) => session.analysis.pluginLintsAt(file))
      : [];
    const text = id && describeExplanation(id, plugins);
    return text ? { id, markdown: toMarkdown([text], session) } : null;
  };
  const displayPath = (file: string): string => {
    const folder = session.workspace.folders.find((candidate) => isInside(candidate, file));
    return folder ? path.relative(folder, file) : file;
  };

  session.connection.onRequest(EXPLAIN_REQUEST, (params: ExplainParams, token: CancellationToken) => {
    if ("id" in params) return page(params.id);
    return aboutLine(
      session,
      params,
      token,
      (diagnostics) => diagnostics.map(({ code, lint }) => page(code ?? lint)).find(Boolean) ?? null,
    );
  });
  session.connection.onRequest(RENDER_REQUEST, (params: TextDocumentPositionParams, token: CancellationToken) =>
    aboutLine(session, params, token, (diagnostics) => {
      const options = { translator: session.translator, displayPath, backtrace: "full" } as const;
      return diagnostics.map((diagnostic) => renderHuman(diagnostic, options)).join("\n") || null;
    }),
  );
  return {};
}

/** Answers from the diagnostics on a position's line, those at the position itself first. */
function aboutLine<Answer>(
  session: Session,
  { textDocument, position }: TextDocumentPositionParams,
  token: CancellationToken,
  answer: (diagnostics: Diagnostic[]) => Answer,
): Promise<Answer | null> {
  return answerAbout(session, textDocument.uri, token, ({ source, problems }, document) => {
    const cursor = document.offsetAt(position);
    const { line } = document.positionAt(cursor);
    const wholeLine = document.offsetsOf({ start: { line, character: 0 }, end: { line, character: Infinity } });
    const touching = (place: FileRange): Diagnostic[] =>
      problems.filter(({ range }) => touches(range, place)).map(({ diagnostic }) => diagnostic);
    return answer([...new Set([...touching(cursorAt(source, cursor)), ...touching({ source, ...wholeLine })])]);
  });
}

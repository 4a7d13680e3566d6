import path from "node:path";
import type { CancellationToken, ServerCapabilities, TextDocumentPositionParams } from "vscode-languageserver";
import type { Diagnostic } from "../diagnostics/diagnostic";
import { touches } from "../ide/ranges";
import { renderHuman } from "../ide/render";
import { isInside } from "../project/disk";
import { answerAbout } from "./checked-file";
import { RENDER_REQUEST } from "./protocol";
import type { Session } from "./session";

/** The requests behind the commands that show more of a diagnostic than LSP has room for. */
export function provideExplanations(session: Session): ServerCapabilities {
  const displayPath = (file: string): string => {
    const folder = session.workspace.folders.find((candidate) => isInside(candidate, file));
    return folder ? path.relative(folder, file) : file;
  };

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
    const offsetAt = (character: number): number => document.offsetAt({ line: position.line, character });
    const between = (from: number, to: number): Diagnostic[] =>
      problems
        .filter(({ range }) => touches(range, { source, start: offsetAt(from), end: offsetAt(to) }))
        .map(({ diagnostic }) => diagnostic);
    return answer([...new Set([...between(position.character, position.character), ...between(0, Infinity)])]);
  });
}

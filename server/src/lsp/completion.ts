import { CompletionItemKind, MarkupKind, type ServerCapabilities } from "vscode-languageserver";
import { describeExplanation } from "../ide/explanation";
import { lintNameAt } from "../ide/lint-names";
import { cursorAt } from "../ide/ranges";
import { lintNames } from "../lint/registry";
import { SourceMap } from "../span/source-map";
import { toMarkdown } from "./markdown";
import type { Session } from "./session";

/** Completes lint names. It needs only the text, so it never waits for the analysis. */
export function provideCompletion(session: Session): ServerCapabilities {
  session.connection.onCompletion(({ textDocument, position }) => {
    const document = session.documents.find(textDocument.uri);
    if (!document) return null;
    const typed = lintNameAt(
      cursorAt(new SourceMap(document.path, document.text, "workspace"), document.offsetAt(position)),
    );
    if (!typed) return null;
    const range = document.rangeAt(typed.range.start, typed.range.end);
    return lintNames().map((label) => ({
      label,
      kind: CompletionItemKind.Constant,
      textEdit: { range, newText: label },
    }));
  });
  session.connection.onCompletionResolve((item) => {
    const text = describeExplanation(item.label);
    return text ? { ...item, documentation: { kind: MarkupKind.Markdown, value: toMarkdown([text], session) } } : item;
  });
  return { completionProvider: { triggerCharacters: ["("], resolveProvider: true } };
}

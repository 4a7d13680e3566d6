import { CompletionItemKind, MarkupKind, type CompletionItem, type ServerCapabilities } from "vscode-languageserver";
import { describeExplanation } from "../ide/explanation";
import { lintNameAt } from "../ide/lint-names";
import { cursorAt } from "../ide/ranges";
import type { PluginLints } from "../lint/plugin-lints";
import { lintNames } from "../lint/registry";
import { SourceMap } from "../span/source-map";
import { toMarkdown } from "./markdown";
import type { Session } from "./session";

/** Completes lint names. Unless there are plug-ins, it needs only the text. */
export function provideCompletion(session: Session): ServerCapabilities {
  const documented = (item: CompletionItem, plugins?: readonly PluginLints[]): CompletionItem => {
    const text = describeExplanation(item.label, plugins);
    return text ? { ...item, documentation: { kind: MarkupKind.Markdown, value: toMarkdown([text], session) } } : item;
  };
  session.connection.onCompletion(({ textDocument, position }) => {
    const document = session.documents.find(textDocument.uri);
    if (!document) return null;
    const typed = lintNameAt(
      cursorAt(new SourceMap(document.path, document.text, "workspace"), document.offsetAt(position)),
    );
    if (!typed) return null;
    const range = document.rangeAt(typed.range.start, typed.range.end);
    const item = (label: string): CompletionItem => ({
      label,
      kind: CompletionItemKind.Constant,
      textEdit: { range, newText: label },
    });
    const plugins = session.analysis.pluginLintsAt(document.path);
    const declared = [...new Set(plugins.flatMap((lints) => lints.names()))];
    return [...lintNames().map(item), ...declared.map((name) => documented(item(name), plugins))];
  });
  session.connection.onCompletionResolve((item) => documented(item));
  return { completionProvider: { triggerCharacters: ["("], resolveProvider: true } };
}

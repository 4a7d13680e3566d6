import * as lsp from "vscode-languageserver";
import { msg } from "../diagnostics/message";
import { documentSymbols, writtenSymbols, type DocumentSymbol, type SymbolKind } from "../ide/navigation/symbols";
import { Outline } from "../ide/outline";
import { toLabel } from "./label";
import { answerAbout } from "./requests";
import type { Session } from "./session";

const KINDS: Readonly<Record<SymbolKind, lsp.SymbolKind>> = {
  Fn: lsp.SymbolKind.Function,
  Method: lsp.SymbolKind.Method,
  MacroDef: lsp.SymbolKind.Function,
  Const: lsp.SymbolKind.Constant,
  Static: lsp.SymbolKind.Variable,
  TypeAlias: lsp.SymbolKind.TypeParameter,
  Struct: lsp.SymbolKind.Struct,
  Union: lsp.SymbolKind.Struct,
  Field: lsp.SymbolKind.Field,
  Enum: lsp.SymbolKind.Enum,
  Variant: lsp.SymbolKind.EnumMember,
  Trait: lsp.SymbolKind.Interface,
  TraitAlias: lsp.SymbolKind.Interface,
  Impl: lsp.SymbolKind.Object,
  Mod: lsp.SymbolKind.Module,
};

export function answerSymbols(
  session: Session,
  uri: string,
  token: lsp.CancellationToken,
): Promise<lsp.DocumentSymbol[] | lsp.SymbolInformation[] | null> {
  const { analysis, capabilities, documents } = session;
  const nested = ({ name, kind, madeBy, range, selection, children }: DocumentSymbol): lsp.DocumentSymbol => ({
    name: toLabel(name),
    kind: KINDS[kind],
    detail: madeBy && session.translator.format(msg("navigation-symbol-origin", { macro: madeBy })),
    range: documents.locationOf(range).range,
    selectionRange: documents.locationOf(selection).range,
    children: children.map(nested),
  });
  const flat = (symbols: readonly DocumentSymbol[], containerName?: string): lsp.SymbolInformation[] =>
    symbols.flatMap(({ name, kind, range, children }) => [
      { name: toLabel(name), kind: KINDS[kind], location: documents.locationOf(range), containerName },
      ...flat(children, toLabel(name)),
    ]);

  return answerAbout(session, uri, token, ({ source, standing }) => {
    const symbols =
      standing === "member"
        ? documentSymbols(analysis, source)
        : writtenSymbols(new Outline(source, session.settings.project.edition).items);
    const isNested = capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
    return isNested ? symbols.map(nested) : flat(symbols);
  });
}

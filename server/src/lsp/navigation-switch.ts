import {
  BulkRegistration,
  DefinitionRequest,
  DocumentHighlightRequest,
  DocumentSymbolRequest,
  ReferencesRequest,
  RenameRequest,
  type Disposable,
  type ServerCapabilities,
} from "vscode-languageserver";
import { RUST_ANALYZER_NOTIFICATION, type RustAnalyzerParams } from "./protocol";
import type { Session } from "./session";

const FEATURES = [
  ["definition", DefinitionRequest.type],
  ["references", ReferencesRequest.type],
  ["documentHighlight", DocumentHighlightRequest.type],
  ["documentSymbol", DocumentSymbolRequest.type],
  ["rename", RenameRequest.type],
] as const;

export function isNavigating({ settings, hasRustAnalyzer }: Session): boolean {
  return settings.navigation === "auto" ? !hasRustAnalyzer : settings.navigation === "on";
}

/** A client that can register features later has them only while they are on. Any other is answered `null` meanwhile. */
export function offerNavigation(session: Session): ServerCapabilities {
  const { capabilities, connection, events, logFault } = session;
  const dynamic = FEATURES.filter(([name]) => capabilities.textDocument?.[name]?.dynamicRegistration);
  const renameOptions = capabilities.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : undefined;
  let registration: Promise<Disposable | void> | undefined;

  const follow = (): void => {
    if (dynamic.length === 0 || isNavigating(session) === (registration !== undefined)) return;
    if (registration) {
      registration.then((registered) => registered?.dispose()).catch(logFault);
      registration = undefined;
      return;
    }
    const all = BulkRegistration.create();
    for (const [name, type] of dynamic)
      all.add(type as typeof RenameRequest.type, { documentSelector: null, ...(name === "rename" && renameOptions) });
    registration = connection.client.register(all).catch(logFault);
  };
  events.once("initialized", () => {
    follow();
    events.on("change", follow);
  });
  connection.onNotification(RUST_ANALYZER_NOTIFICATION, ({ hasRustAnalyzer }: RustAnalyzerParams) => {
    session.hasRustAnalyzer = hasRustAnalyzer === true;
    follow();
  });

  const fixed = FEATURES.filter((feature) => !dynamic.includes(feature));
  return Object.fromEntries(fixed.map(([name]) => [`${name}Provider`, (name === "rename" && renameOptions) || true]));
}

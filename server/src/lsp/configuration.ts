import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { DidChangeConfigurationNotification, type ServerCapabilities } from "vscode-languageserver";
import { Translator } from "../diagnostics/translator";
import { ProjectError, loadTranslator } from "../project";
import { TRUST_NOTIFICATION, type TrustParams } from "./protocol";
import type { Session } from "./session";
import { field, readSettings } from "./settings";

const SECTION = "spanwise";

/** Applies settings, the locale and trust as they change. */
export function followConfiguration(session: Session): ServerCapabilities {
  const { capabilities, connection, events, workspace, logFault } = session;
  const fetch = async (): Promise<void> => {
    if (!capabilities.workspace?.configuration) return;
    const section: unknown = await connection.workspace.getConfiguration(SECTION);
    if (section) apply(session, section);
  };

  chooseTranslator(session);
  events.once("initialized", () => {
    if (capabilities.workspace?.didChangeConfiguration?.dynamicRegistration) {
      connection.client.register(DidChangeConfigurationNotification.type, { section: SECTION }).catch(logFault);
    }
    fetch().catch(logFault);
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    const section = field(settings, SECTION);
    if (section) apply(session, section);
    else fetch().catch(logFault);
  });
  connection.onNotification(TRUST_NOTIFICATION, (params: TrustParams) => {
    const isTrusted = params.isTrusted === true;
    if (session.isTrusted === isTrusted) return;
    session.isTrusted = isTrusted;
    workspace.reloadAll();
  });
  return {};
}

function apply(session: Session, section: unknown): void {
  const [before, after] = [session.settings, readSettings(section)];
  if (isDeepStrictEqual(before, after)) return;
  session.change(() => {
    session.settings = after;
    if (before.translations !== after.translations) chooseTranslator(session);
  });
  if (!isDeepStrictEqual(before.project, after.project)) session.workspace.reloadAll();
}

function chooseTranslator(session: Session): void {
  const { translations } = session.settings;
  const folder = translations && path.resolve(session.workspace.folders.at(0) ?? "", translations);
  try {
    session.translator = loadTranslator(session.locale, folder);
  } catch (error) {
    if (!(error instanceof ProjectError)) throw error;
    session.translator = new Translator();
    session.warnOnce(error.reason);
  }
}

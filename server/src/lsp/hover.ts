import { setTimeout as sleep } from "node:timers/promises";
import {
  CancellationTokenSource,
  MarkupKind,
  type CancellationToken,
  type Hover,
  type HoverParams,
  type ServerCapabilities,
} from "vscode-languageserver";
import { msg } from "../diagnostics/message";
import { hover } from "../ide/hover";
import { cursorAt } from "../ide/ranges";
import { paragraph, type RichText } from "../ide/rich-text";
import { glanceAt, type CheckedFile } from "./checked-file";
import type { Document } from "./documents";
import { toMarkdown } from "./markdown";
import { isNavigating } from "./navigation-switch";
import { answerAbout } from "./requests";
import type { Session } from "./session";
import { hoverInView } from "./stepper";
import { isViewUri } from "./stepper-views";

/** How long a hover waits for a document whose crate is being read, before it says that loading goes on. */
const PATIENCE_MS = 25;

export function provideHover(session: Session): ServerCapabilities {
  const { connection, documents, workspace } = session;
  const loading = (): Hover | null => toHover(session, [[paragraph(msg("ide-hover-loading"))]]);

  connection.onHover(async (params, token) => {
    const { uri } = params.textDocument;
    if (isViewUri(uri)) return hoverInView(session, params);
    const document = documents.find(uri);
    if (!document || document.hasBeenChecked || workspace.isLoneFile(document.path))
      return answer(session, params, token);
    if (!workspace.isLoaded(document.path)) return loading();
    const wait = new CancellationTokenSource();
    try {
      return await Promise.race([answer(session, params, wait.token), sleep(PATIENCE_MS).then(loading)]);
    } finally {
      wait.cancel();
    }
  });
  return { hoverProvider: true };
}

function answer(
  session: Session,
  { textDocument, position }: HoverParams,
  token: CancellationToken,
): Promise<Hover | null> {
  const describe = ({ source, problems }: CheckedFile, document: Document): Hover | null => {
    const cursor = cursorAt(source, document.offsetAt(position));
    return toHover(session, hover(session.analysis, cursor, problems, isNavigating(session) ? "all" : "macros"));
  };
  return answerAbout(session, textDocument.uri, token, describe, glanceAt);
}

function toHover(session: Session, sections: readonly RichText[]): Hover | null {
  return sections.length > 0 ? { contents: { kind: MarkupKind.Markdown, value: toMarkdown(sections, session) } } : null;
}

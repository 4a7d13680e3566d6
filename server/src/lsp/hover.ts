import { setTimeout as sleep } from "node:timers/promises";
import { MarkupKind, type Hover, type ServerCapabilities } from "vscode-languageserver";
import { msg } from "../diagnostics/message";
import { hover } from "../ide/hover";
import { cursorAt } from "../ide/ranges";
import { paragraph, type RichText } from "../ide/rich-text";
import { answerAtAGlance } from "./checked-file";
import { toMarkdown } from "./markdown";
import { isNavigating } from "./navigation-switch";
import type { Session } from "./session";
import { hoverInView } from "./stepper";
import { isViewUri } from "./stepper-views";

/** How long a hover waits for a document whose crate is loading, before it says that loading goes on. */
const PATIENCE_MS = 30;

export function provideHover(session: Session): ServerCapabilities {
  const toHover = (sections: readonly RichText[]): Hover | null =>
    sections.length > 0 ? { contents: { kind: MarkupKind.Markdown, value: toMarkdown(sections, session) } } : null;

  session.connection.onHover(({ textDocument: { uri }, position }, token) => {
    if (isViewUri(uri)) return hoverInView(session, { textDocument: { uri }, position });
    const answer = answerAtAGlance(session, uri, token, ({ source, problems }, document) =>
      toHover(
        hover(
          session.analysis,
          cursorAt(source, document.offsetAt(position)),
          problems,
          isNavigating(session) ? "all" : "macros",
        ),
      ),
    );
    if (session.documents.find(uri)?.hasBeenChecked !== false) return answer;
    return Promise.race([answer, sleep(PATIENCE_MS, toHover([[paragraph(msg("ide-hover-loading"))]]))]);
  });
  return { hoverProvider: true };
}

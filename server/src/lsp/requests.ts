import { LSPErrorCodes, ResponseError, type CancellationToken } from "vscode-languageserver";
import { immediately, type Task } from "../span/task";
import { checkDocument, glanceAt, type CheckedFile } from "./checked-file";
import type { Document } from "./documents";
import type { Rank } from "./scheduler";
import type { Session } from "./session";

/**
 * Answers a request about an open document once it is checked, or gives `null` if it is not open. The positions in a
 * request belong to one version, so an edit that comes first voids it.
 */
export function answerAbout<Answer>(
  session: Session,
  uri: string,
  token: CancellationToken,
  answer: (file: CheckedFile, document: Document) => Answer,
  check = checkDocument,
): Promise<Answer | null> {
  return workOn(session, uri, token, (file, document) => immediately(answer(file, document)), check);
}

/** A glance need not wait for the requests before it that need the whole crate loaded. */
export function rankOfGlance(document: Document | undefined): Rank {
  return document?.hasBeenChecked === false ? "urgent" : "ordinary";
}

/** Like `answerAbout`, for an answer that takes long. A cancellation ends it between two slices. */
export async function workOn<Answer>(
  session: Session,
  uri: string,
  token: CancellationToken,
  work: (file: CheckedFile, document: Document) => Task<Answer>,
  check = checkDocument,
): Promise<Answer | null> {
  const document = session.documents.find(uri);
  if (!document) return null;
  const { version } = document;
  await session.workspace.whenLoaded(document.path);
  return session.scheduler.run(
    function* () {
      if (token.isCancellationRequested) throw cancelled();
      if (session.documents.find(uri) !== document) return null;
      if (document.version !== version) throw new ResponseError(LSPErrorCodes.ContentModified, "the document changed");
      const file = yield* check(session, document);
      if (token.isCancellationRequested) throw cancelled();
      const task = work(file, document);
      try {
        for (let step = task.next(); ; step = token.isCancellationRequested ? task.throw(cancelled()) : task.next()) {
          if (step.done) return step.value;
          yield;
        }
      } finally {
        // An interrupted task may have something to undo.
        task.return(undefined as never);
      }
    },
    check === glanceAt ? rankOfGlance(document) : "ordinary",
  );
}

function cancelled(): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestCancelled, "cancelled");
}

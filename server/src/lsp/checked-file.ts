import { LSPErrorCodes, ResponseError, type CancellationToken } from "vscode-languageserver";
import { Outline } from "../ide/outline";
import { problemsIn, problemsOf, type Problem } from "../ide/problems";
import type { InactiveCode } from "../resolve/resolved-item";
import { SourceMap } from "../span/source-map";
import type { Task } from "../span/task";
import type { Document } from "./documents";
import type { Rank } from "./scheduler";
import type { Session } from "./session";
import type { Outsider } from "./workspace";

/** What the analysis says of an open document. Valid until the next edit. */
export interface CheckedFile {
  readonly source: SourceMap;
  readonly problems: readonly Problem[];
  readonly standing: "member" | Outsider["kind"];
  readonly inactiveCode: () => Task<InactiveCode[]>;
}

/** Like `checkDocument`, but sooner while the crate's table is being built. Only diagnostics and hovers are right without its whole table. */
export function* glanceAt(session: Session, document: Document): Task<CheckedFile> {
  const { path } = document;
  const preview = yield* session.analysis.previewFile(path);
  const source = session.analysis.sourceOf(path);
  if (!preview || !source) return yield* checkDocument(session, document);
  const problems = problemsIn(path, preview.diagnostics);
  return { source, problems, standing: "member", inactiveCode: () => immediately(preview.inactive) };
}

export function* checkDocument({ analysis, workspace }: Session, document: Document): Task<CheckedFile> {
  const { path } = document;
  const diagnostics = yield* analysis.checkFile(path);
  document.hasBeenChecked = true;
  const source = analysis.sourceOf(path) ?? new SourceMap(path, document.text, "workspace");
  if (analysis.cratesOf(path).length > 0)
    return {
      source,
      problems: problemsIn(path, diagnostics),
      standing: "member",
      inactiveCode: () => analysis.inactiveCode(path),
    };
  const outsider = workspace.describeOutsider(path);
  const errors = outsider.kind === "foreign" ? [] : new Outline(source, outsider.edition).syntaxErrors();
  return { source, problems: errors.flatMap(problemsOf), standing: outsider.kind, inactiveCode: () => immediately([]) };
}

/**
 * Answers a request about an open document once it is checked, or gives `null` if it is not open. The positions in a
 * request belong to one version, so an edit that comes first voids it.
 */
export function answerAbout<Answer>(
  session: Session,
  uri: string,
  token: CancellationToken,
  answer: (file: CheckedFile, document: Document) => Answer,
): Promise<Answer | null> {
  return workOn(session, uri, token, (file, document) => immediately(answer(file, document)));
}

/** Like `answerAbout`, from `glanceAt`. */
export function answerAtAGlance<Answer>(
  session: Session,
  uri: string,
  token: CancellationToken,
  answer: (file: CheckedFile, document: Document) => Answer,
): Promise<Answer | null> {
  return schedule(session, uri, token, glanceAt, (file, document) => immediately(answer(file, document)));
}

/** Like `answerAbout`, for an answer that takes long. A cancellation ends it between two slices. */
export function workOn<Answer>(
  session: Session,
  uri: string,
  token: CancellationToken,
  work: (file: CheckedFile, document: Document) => Task<Answer>,
): Promise<Answer | null> {
  return schedule(session, uri, token, checkDocument, work);
}

/** A glance need not wait for the requests before it that need the whole crate loaded. */
export function rankOfGlance(document: Document | undefined): Rank {
  return document?.hasBeenChecked === false ? "urgent" : "ordinary";
}

async function schedule<Answer>(
  session: Session,
  uri: string,
  token: CancellationToken,
  check: typeof checkDocument,
  work: (file: CheckedFile, document: Document) => Task<Answer>,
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

// eslint-disable-next-line require-yield
function* immediately<Result>(result: Result): Task<Result> {
  return result;
}

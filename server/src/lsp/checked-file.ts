import { Outline } from "../ide/outline";
import { problemsIn, problemsOf, type Problem } from "../ide/problems";
import type { InactiveCode } from "../resolve/resolved-item";
import { SourceMap } from "../span/source-map";
import { immediately, type Task } from "../span/task";
import type { Document } from "./documents";
import type { Session } from "./session";
import type { Outsider } from "./workspace";

/** What the analysis says of an open document. Valid until the next edit. */
export interface CheckedFile {
  readonly source: SourceMap;
  readonly problems: readonly Problem[];
  readonly standing: "member" | Outsider["kind"];
  readonly inactiveCode: () => Task<InactiveCode[]>;
}

/** Like `checkDocument`, but sooner while the crate's table is being built. It serves only diagnostics and hovers. */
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

import { msg } from "../../diagnostics/message";
import { macroSpelling } from "../../span/expansion";
import { locate, type FileRange, type Span } from "../../span/span";
import { spell } from "../../syntax/token-text";
import { abridged } from "../abridged";
import { describeFrames, framesBehind } from "../backtrace";
import { placeName } from "../ranges";
import { paragraph, text, type Inline, type RichText } from "../rich-text";
import type { Frame } from "./frame";
import type { Run } from "./page";

const MAX_TOKEN_LENGTH = 40;

/** What is at an offset, or else just before it. */
export function runAt({ runs }: Frame, offset: number): Run | undefined {
  return runs.find(({ start, end }) => start <= offset && offset < end) ?? runs.find(({ end }) => end === offset);
}

/** The text that a run came from. The standard macros have none that could be opened, so their call stands in. */
export function sourceOfRun({ target }: Run): FileRange | undefined {
  let span: Span | undefined = target;
  while (span?.anchor.source.origin === "builtin") span = span.ctx.expansion?.callSite;
  return span && locate(span);
}

/** Where a token is written, and the calls that brought it here. */
export function describeRun(frame: Frame, run: Run): RichText | undefined {
  const { token, style } = run;
  const source = sourceOfRun(run);
  if (!token || !source) return undefined;
  const { expansion } = token.ctx;
  const spelling = abridged(spell(token), MAX_TOKEN_LENGTH);
  const origin =
    expansion && style !== 0
      ? msg("stepper-token", { token: spelling, name: macroSpelling(expansion.macro), step: style })
      : msg("stepper-token.given", { token: spelling });
  const link: Inline = {
    kind: "link",
    message: msg("stepper-token.place", { place: placeName(source) }),
    target: source,
  };
  const mark = frame.marks.find((candidate) => candidate.run === run);
  const chain = framesBehind(token);
  return [
    { kind: "paragraph", parts: [text(origin), link] },
    ...(mark ? [paragraph(msg("stepper-mark", { name: spelling + mark.text, step: mark.step }))] : []),
    ...(chain.length > 0 ? [describeFrames(chain)] : []),
  ];
}

import { msg } from "../diagnostics/message";
import { macroSpelling, type Expansion } from "../span/expansion";
import { backtrace, locate, sourceText, type Span } from "../span/span";
import { abridged } from "./abridged";
import { placeName } from "./ranges";
import { text, type Block, type Inline } from "./rich-text";

/** A longer chain keeps this many frames at each end. */
const FRAMES_AT_EACH_END = 4;
const MAX_MATCHER_LENGTH = 60;

export type Frame =
  | { readonly kind: "call"; readonly expansion: Expansion }
  /** Calls that the standard library's macros made among themselves. */
  | { readonly kind: "standard"; readonly count: number }
  | { readonly kind: "middle"; readonly count: number; readonly first: Expansion };

/** A chain of calls, innermost first, as a list with links to each call, definition and matched rule. */
export function describeFrames(chain: readonly Expansion[]): Block {
  return { kind: "list", items: foldedFrames(chain).map(describeFrame) };
}

/** The calls behind a span, innermost first; for a lone token passed to a macro, those behind the place it was pasted. */
export function framesBehind(span: Span): Expansion[] {
  return backtrace(span.ctx.expansion ? span : (span.pastedAt ?? span));
}

export function foldedFrames(chain: readonly Expansion[]): Frame[] {
  const frames: Frame[] = [];
  for (const expansion of chain) {
    const last = frames.at(-1);
    if (!isInternal(expansion)) frames.push({ kind: "call", expansion });
    else if (last?.kind === "standard") frames[frames.length - 1] = { kind: "standard", count: last.count + 1 };
    else frames.push({ kind: "standard", count: 1 });
  }
  const middle = frames.slice(FRAMES_AT_EACH_END, -FRAMES_AT_EACH_END);
  const first = middle.find((frame) => frame.kind === "call")?.expansion;
  if (middle.length < 2 || !first) return frames;
  const count = middle.reduce((sum, frame) => sum + (frame.kind === "call" ? 1 : frame.count), 0);
  frames.splice(FRAMES_AT_EACH_END, middle.length, { kind: "middle", count, first });
  return frames;
}

function isInternal({ macro, callSite }: Expansion): boolean {
  return macro.isStandard && callSite.ctx.expansion?.macro.isStandard === true;
}

function describeFrame(frame: Frame): Inline[] {
  switch (frame.kind) {
    case "call":
      return describeCall(frame.expansion);
    case "standard":
      return [text(msg("ide-frames-standard", { count: frame.count }))];
    case "middle":
      return [text(msg("ide-frames-middle", { count: frame.count }))];
  }
}

function describeCall(expansion: Expansion): Inline[] {
  const { macro, rule } = expansion;
  const parts: Inline[] = [{ kind: "code", text: macroSpelling(macro) }];
  const call = locate(expansion.callSite);
  if (call.source.origin !== "builtin") {
    parts.push({ kind: "link", message: msg("ide-frame.call", { place: placeName(call) }), target: call });
  }
  const definition = macro.definition && locate(macro.definition);
  if (!definition || definition.source.origin === "builtin") {
    return macro.isStandard ? [...parts, text(msg("ide-frame.standard"))] : parts;
  }
  parts.push({
    kind: "link",
    message: msg("ide-frame.definition", { place: placeName(definition) }),
    target: definition,
  });
  if (rule) {
    parts.push(
      { kind: "link", message: msg("ide-frame.rule", { number: rule.index + 1 }), target: locate(rule.matcher) },
      { kind: "code", text: abridged(sourceText(rule.matcher), MAX_MATCHER_LENGTH) },
    );
  }
  return parts;
}

import { SemanticTokensBuilder, type InlayHint, type Range, type SemanticTokens } from "vscode-languageserver";
import type { Run } from "../ide/expansion/page";
import type { Drawn } from "./stepper-views";

/** The steps take these in turn. The extension's manifest gives each a colour of the theme. */
const STEP_TYPES = ["expansion1", "expansion2", "expansion3", "expansion4", "expansion5"];

export const LEGEND = { tokenTypes: ["comment", "expansionError", "expansion0", ...STEP_TYPES], tokenModifiers: [] };

export function semanticTokensOf({ frame, document }: Drawn): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const { start, end, style } of frame.runs) {
    const type = LEGEND.tokenTypes.indexOf(typeOf(style));
    // Few clients take a token that spans lines, as a string can.
    for (const { 0: line, index } of frame.text.slice(start, end).matchAll(/[^\r\n]+/g)) {
      const range = document.rangeAt(start + index, start + index + line.length);
      builder.push(range.start.line, range.start.character, range.end.character - range.start.character, type, 0);
    }
  }
  return { data: builder.build().data };
}

export function inlayHintsOf({ frame, document }: Drawn, range: Range): InlayHint[] {
  const { start, end } = document.offsetsOf(range);
  return frame.marks
    .filter(({ run }) => start <= run.end && run.end <= end)
    .map(({ run, text }) => ({ position: document.positionAt(run.end), label: text }));
}

function typeOf(style: Run["style"]): string {
  if (typeof style === "string") return style === "error" ? "expansionError" : "comment";
  return style === 0 ? "expansion0" : STEP_TYPES[(style - 1) % STEP_TYPES.length];
}

import type { Attribute, Path } from "../../syntax/ast";
import { TokenKind, type Token, type Tokens } from "../../syntax/token";

/** Takes the derives that were expanded out of their attributes, and drops an attribute that is left empty. */
export function withoutDerives(attrs: readonly Attribute[], expanded: readonly Path[]): readonly Attribute[] {
  if (expanded.length === 0) return attrs;
  const isExpanded = (tokens: Tokens): boolean => expanded.some(({ first }) => tokens.includes(first));
  return attrs.flatMap((attr): Attribute[] => {
    if (attr.kind !== "Attribute" || !attr.args || !isExpanded(attr.args)) return [attr];
    const { args } = attr;
    const kept = elementsOf(args)
      .filter((element) => !isExpanded(element))
      .flat();
    if (kept.at(-1)?.kind === TokenKind.Comma) kept.pop();
    if (kept.length === 0) return [];
    return [{ ...attr, args: [args[0].withExtent(kept.length + 1), ...kept, args[args.length - 1]] }];
  });
}

/** Each with the comma that ends it. */
function elementsOf(group: Tokens): Token[][] {
  const elements: Token[][] = [[]];
  for (const token of group.slice(1, -1)) {
    elements[elements.length - 1].push(token);
    if (token.kind === TokenKind.Comma) elements.push([]);
  }
  return elements;
}

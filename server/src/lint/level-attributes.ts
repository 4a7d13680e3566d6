import { error, type Diagnostic } from "../diagnostics/diagnostic";
import { msg } from "../diagnostics/message";
import { MetaReader, metaSpan, type Meta } from "../expand/meta";
import type { Span } from "../span/span";
import type { Attribute } from "../syntax/ast";
import { stringValue } from "../syntax/literal";
import { TokenKind, type Token } from "../syntax/token";
import type { ConfiguredLevel } from "./declarations";

export type Level = ConfiguredLevel | "expect";

/** One name in `#[allow(…)]` or its relatives. */
export interface LevelRequest {
  readonly level: Level;
  /** With its tool, as in `clippy::all`. */
  readonly name: string;
  /** The first token of the name. It outlives edits elsewhere, and so identifies an expectation. */
  readonly token: Token;
  readonly span: Span;
  readonly reason: string | undefined;
}

interface LevelAttribute {
  readonly requests: readonly LevelRequest[];
  readonly errors: readonly Diagnostic[];
}

const LEVELS: readonly Level[] = ["allow", "expect", "warn", "deny", "forbid"];
const known = new WeakMap<Attribute, LevelAttribute>();

export function levelRequests(attrs: readonly Attribute[]): LevelRequest[] {
  return attrs.flatMap((attr) => readLevelAttribute(attr)?.requests ?? []);
}

/** Absent for any other attribute, and for one without a list, which validation reports. */
export function readLevelAttribute(attr: Attribute): LevelAttribute | undefined {
  if (attr.kind !== "Attribute" || !attr.args) return undefined;
  const level = LEVELS.find((candidate) => candidate === attr.name);
  if (!level) return undefined;
  let result = known.get(attr);
  if (!result) {
    const errors: Diagnostic[] = [];
    const items = new MetaReader(attr.args, 1, (diagnostic) => errors.push(diagnostic)).list(attr.args.length - 1);
    known.set(attr, (result = { requests: requestsOf(level, items ?? [], errors), errors }));
  }
  return result;
}

function requestsOf(level: Level, items: readonly Meta[], errors: Diagnostic[]): LevelRequest[] {
  const last = items.at(-1);
  const reason = last && isReason(last) ? stringValue(last.literal) : undefined;
  return items.flatMap((item) => {
    if (item.kind === "word") {
      const names = item.path.filter(({ kind }) => kind === TokenKind.Ident);
      return [{ level, name: names.map(({ text }) => text).join("::"), token: names[0], span: metaSpan(item), reason }];
    }
    if (!isReason(item)) errors.push(error(metaSpan(item), msg("level-malformed"), "E0452"));
    else if (item !== last) errors.push(error(metaSpan(item), msg("level-malformed.reason-not-last"), "E0452"));
    else if (reason === undefined) errors.push(error(item.literal, msg("level-malformed.reason-not-text"), "E0452"));
    return [];
  });
}

function isReason(item: Meta): item is Meta & { kind: "pair" } {
  return item.kind === "pair" && item.path.length === 1 && item.path[0].text === "reason";
}

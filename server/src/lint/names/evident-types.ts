import { Def } from "../../resolve/def";
import type { Local } from "../../resolve/resolution";
import type { ResolvedItem } from "../../resolve/resolved-item";
import type { Expr, Path, Pattern, Type } from "../../syntax/ast";

/** The structs that variables are by their declarations alone: `x: &Point`, `let x = Point { … }`, `let x = Id(1)`. */
export class EvidentTypes {
  private readonly structs = new WeakMap<Local, Def>();

  declare(pattern: Pattern | undefined, type: Type | undefined, value: Expr | undefined, item: ResolvedItem): void {
    if (pattern?.kind !== "IdentPattern") return;
    const path = type ? pathOfType(type) : value && constructorOf(value);
    const struct = path && definitionOf(path, item);
    if (struct?.kind !== "struct" && struct?.kind !== "tuple-struct") return;
    const local = item.patterns.get(pattern);
    if (local?.kind === "local") this.structs.set(local, struct);
  }

  structOf(expr: Expr, item: ResolvedItem): Def | undefined {
    const local = expr.kind === "PathExpr" ? item.paths.get(expr.path)?.target : undefined;
    return local?.kind === "local" ? this.structs.get(local) : undefined;
  }
}

/** The item that a whole path names. */
export function definitionOf(path: Path, item: ResolvedItem): Def | undefined {
  const resolution = item.paths.get(path);
  return resolution?.unresolvedSegments === 0 && resolution.target instanceof Def ? resolution.target : undefined;
}

function pathOfType(type: Type): Path | undefined {
  if (type.kind === "ReferenceType") return pathOfType(type.type);
  return type.kind === "PathType" ? type.path : undefined;
}

function constructorOf(value: Expr): Path | undefined {
  if (value.kind === "StructExpr") return value.path;
  return value.kind === "CallExpr" && value.callee.kind === "PathExpr" ? value.callee.path : undefined;
}

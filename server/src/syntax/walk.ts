import type { Generics, Node, PathSegment } from "./ast";

type Visit = (node: Node) => void;

/**
 * Visits the children of a node in source order, without its attributes. It does not enter a function's body, which is
 * parsed on demand, nor the arguments of a macro call, which are only tokens.
 */
export function forEachChild(node: Node, visit: Visit): void {
  if ("visibility" in node && node.visibility) visit(node.visibility);
  switch (node.kind) {
    case "PathExpr":
    case "PathType":
    case "PathPattern":
    case "MacroCall":
      return visit(node.path);
    case "Path":
      if (node.qself) visit(node.qself.type);
      for (const segment of node.segments) visitSegment(segment, visit);
      return;
    case "MethodCallExpr":
      visit(node.receiver);
      visitSegment(node.method, visit);
      return each(node.args, visit);
    case "CallExpr":
      visit(node.callee);
      return each(node.args, visit);
    case "Block":
      return each(node.stmts, visit);
    case "ExprStmt":
    case "ExprPattern":
      return visit(node.expr);
    case "UnaryExpr":
    case "ReferenceExpr":
    case "FieldExpr":
    case "ParenExpr":
    case "TryExpr":
    case "AwaitExpr":
    case "UseExpr":
    case "PostfixYieldExpr":
      return visit(node.operand);
    case "BinaryExpr":
      return some(visit, node.left, node.right);
    case "RangeExpr":
    case "RangePattern":
      return some(visit, node.start, node.end);
    case "CastExpr":
      return some(visit, node.operand, node.type);
    case "IndexExpr":
      return some(visit, node.operand, node.index);
    case "TupleExpr":
    case "ArrayExpr":
      return each(node.elements, visit);
    case "RepeatExpr":
      return some(visit, node.element, node.length);
    case "StructExpr":
      visit(node.path);
      each(node.fields, visit);
      return some(visit, node.base);
    case "BlockExpr":
      return visit(node.block);
    case "IfExpr":
      return some(visit, node.condition, node.then, node.else);
    case "LetExpr":
      return some(visit, node.pattern, node.value);
    case "WhileExpr":
      return some(visit, node.condition, node.body);
    case "LoopExpr":
      return visit(node.body);
    case "ForExpr":
      return some(visit, node.pattern, node.iterable, node.body);
    case "MatchExpr":
      visit(node.scrutinee);
      return each(node.arms, visit);
    case "Arm":
      return some(visit, node.pattern, node.guard, node.body);
    case "ClosureExpr":
      each(node.binder, visit);
      each(node.params, visit);
      return some(visit, node.returnType, node.body);
    case "BreakExpr":
    case "ContinueExpr":
    case "ReturnExpr":
    case "YieldExpr":
    case "BecomeExpr":
    case "YeetExpr":
    case "FieldValue":
    case "ConstArg":
    case "Attribute":
      return some(visit, node.value);
    case "BuiltinExpr":
      each(node.args, visit);
      return some(visit, node.type);
    case "MacroExpr":
    case "MacroStmt":
    case "MacroPattern":
    case "MacroType":
    case "MacroItem":
      return visit(node.call);
    case "LetStmt":
      return some(visit, node.pattern, node.type, node.value, node.else);
    case "ItemStmt":
      return visit(node.item);

    case "IdentPattern":
      return some(visit, node.subpattern);
    case "StructPattern":
      visit(node.path);
      return each(node.fields, visit);
    case "TupleStructPattern":
      visit(node.path);
      return each(node.patterns, visit);
    case "TuplePattern":
    case "SlicePattern":
    case "OrPattern":
      return each(node.patterns, visit);
    case "FieldPattern":
    case "ParenPattern":
    case "BoxPattern":
    case "DerefPattern":
    case "ReferencePattern":
      return visit(node.pattern);
    case "GuardPattern":
      return some(visit, node.pattern, node.condition);

    case "ReferenceType":
      return some(visit, node.lifetime, node.type);
    case "PointerType":
    case "SliceType":
    case "ParenType":
      return visit(node.type);
    case "ArrayType":
      return some(visit, node.type, node.length);
    case "TupleType":
      return each(node.types, visit);
    case "FnPointerType":
      each(node.binder, visit);
      each(node.params, visit);
      return some(visit, node.returnType);
    case "TraitObjectType":
    case "ImplTraitType":
    case "LifetimeParam":
      return each(node.bounds, visit);
    case "UnsafeBinderType":
      each(node.binder, visit);
      return visit(node.type);
    case "TraitBound":
      each(node.binder, visit);
      return visit(node.path);
    case "UseBound":
      return each(node.captures, visit);
    case "AngleArgs":
      return each(node.args, visit);
    case "ParenArgs":
      each(node.inputs, visit);
      return some(visit, node.output);
    case "Constraint":
      some(visit, node.args, node.value);
      return each(node.bounds, visit);
    case "TypeParam":
      each(node.bounds, visit);
      return some(visit, node.default);
    case "ConstParam":
    case "Field":
      return some(visit, node.type, node.default);
    case "WherePredicate":
      each(node.binder, visit);
      visit(node.subject);
      each(node.bounds, visit);
      return some(visit, node.equals);

    case "Param":
      return some(visit, node.pattern, node.type);
    case "Fn":
      each(node.generics.params, visit);
      each(node.params, visit);
      some(visit, node.returnType);
      return each(node.generics.where?.predicates, visit);
    case "Const":
      visitGenerics(node.generics, visit);
      return some(visit, node.type, node.value);
    case "Static":
      return some(visit, node.type, node.value);
    case "TypeAlias":
      visitGenerics(node.generics, visit);
      each(node.bounds, visit);
      some(visit, node.type);
      return each(node.trailingWhere?.predicates, visit);
    case "Struct":
    case "Union":
      visitGenerics(node.generics, visit);
      return each(node.fields, visit);
    case "Enum":
      visitGenerics(node.generics, visit);
      return each(node.variants, visit);
    case "Variant":
      each(node.fields, visit);
      return some(visit, node.discriminant);
    case "Trait":
      visitGenerics(node.generics, visit);
      each(node.bounds, visit);
      return each(node.items, visit);
    case "TraitAlias":
      visitGenerics(node.generics, visit);
      return each(node.bounds, visit);
    case "Impl":
      visitGenerics(node.generics, visit);
      some(visit, node.trait, node.selfType);
      return each(node.items, visit);
    case "Mod":
    case "ExternBlock":
      return each(node.items, visit);
    case "Use":
      return visit(node.tree);
    case "UseTree":
      return each(node.children, visit);
    case "Delegation":
      return some(visit, node.path, node.body);

    case "LiteralExpr":
    case "UnderscoreExpr":
    case "ErrorExpr":
    case "EmptyStmt":
    case "WildcardPattern":
    case "RestPattern":
    case "NeverPattern":
    case "ErrorPattern":
    case "NeverType":
    case "InferType":
    case "VariadicType":
    case "ImplicitSelfType":
    case "ErrorType":
    case "Lifetime":
    case "ReturnTypeNotation":
    case "ExternCrate":
    case "MacroDef":
    case "ErrorItem":
    case "DocComment":
    case "Visibility":
      return;
  }
}

function each(nodes: readonly Node[] | undefined, visit: Visit): void {
  if (nodes) for (const node of nodes) visit(node);
}

function some(visit: Visit, a: Node | undefined, b?: Node, c?: Node, d?: Node): void {
  if (a) visit(a);
  if (b) visit(b);
  if (c) visit(c);
  if (d) visit(d);
}

function visitSegment(segment: PathSegment, visit: Visit): void {
  if (segment.args) visit(segment.args);
}

function visitGenerics(generics: Generics, visit: Visit): void {
  each(generics.params, visit);
  each(generics.where?.predicates, visit);
}

import type { Token } from "../token";
import type { Attributed, MacroCall, NodeOf, Path, PathSegment } from "./common";
import type { Item, Param } from "./items";
import type { Operator, Pattern } from "./patterns";
import type { GenericParam, Type } from "./types";

export type Expr =
  | LiteralExpr
  | PathExpr
  | UnaryExpr
  | ReferenceExpr
  | BinaryExpr
  | RangeExpr
  | CastExpr
  | CallExpr
  | MethodCallExpr
  | FieldExpr
  | IndexExpr
  | WrapperExpr
  | ListExpr
  | RepeatExpr
  | StructExpr
  | BlockExpr
  | IfExpr
  | LetExpr
  | WhileExpr
  | LoopExpr
  | ForExpr
  | MatchExpr
  | ClosureExpr
  | JumpExpr
  | BuiltinExpr
  | MacroExpr
  | ExprOf<"UnderscoreExpr">
  | ExprOf<"ErrorExpr">;

export interface ExprOf<Kind extends string> extends NodeOf<Kind>, Attributed {}

/** A literal token, `true` or `false`. */
export interface LiteralExpr extends ExprOf<"LiteralExpr"> {
  readonly token: Token;
}

export interface PathExpr extends ExprOf<"PathExpr"> {
  readonly path: Path;
}

export interface UnaryExpr extends ExprOf<"UnaryExpr"> {
  readonly operator: "-" | "!" | "*";
  readonly operand: Expr;
}

export interface ReferenceExpr extends ExprOf<"ReferenceExpr"> {
  readonly borrow: "plain" | "raw" | "pin";
  readonly isMutable: boolean;
  readonly operand: Expr;
}

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "^" | "&" | "|" | "<<" | ">>";
export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=";
export type BinaryOperator = ArithmeticOperator | ComparisonOperator | "&&" | "||" | "=" | `${ArithmeticOperator}=`;

/** Assignments too. */
export interface BinaryExpr extends ExprOf<"BinaryExpr"> {
  readonly left: Expr;
  readonly operator: Operator<BinaryOperator>;
  readonly right: Expr;
}

export interface RangeExpr extends ExprOf<"RangeExpr"> {
  readonly start: Expr | undefined;
  readonly isInclusive: boolean;
  readonly end: Expr | undefined;
}

export interface CastExpr extends ExprOf<"CastExpr"> {
  readonly operand: Expr;
  readonly type: Type;
}

export interface CallExpr extends ExprOf<"CallExpr"> {
  readonly callee: Expr;
  readonly args: readonly Expr[];
}

export interface MethodCallExpr extends ExprOf<"MethodCallExpr"> {
  readonly receiver: Expr;
  readonly method: PathSegment;
  readonly args: readonly Expr[];
}

export interface FieldExpr extends ExprOf<"FieldExpr"> {
  readonly operand: Expr;
  /** An identifier, or an integer for a tuple field. */
  readonly name: Token;
}

export interface IndexExpr extends ExprOf<"IndexExpr"> {
  readonly operand: Expr;
  readonly index: Expr;
}

/** `(x)`, `x?`, `x.await`, `x.use` and `x.yield`. */
export interface WrapperExpr extends ExprOf<"ParenExpr" | "TryExpr" | "AwaitExpr" | "UseExpr" | "PostfixYieldExpr"> {
  readonly operand: Expr;
}

export interface ListExpr extends ExprOf<"TupleExpr" | "ArrayExpr"> {
  readonly elements: readonly Expr[];
}

export interface RepeatExpr extends ExprOf<"RepeatExpr"> {
  readonly element: Expr;
  readonly length: Expr;
}

export interface FieldValue extends NodeOf<"FieldValue">, Attributed {
  /** An identifier, or an integer for a tuple field. */
  readonly name: Token;
  readonly value: Expr;
  readonly isShorthand: boolean;
}

export interface StructExpr extends ExprOf<"StructExpr"> {
  readonly path: Path;
  readonly fields: readonly FieldValue[];
  /** The first dot of `..`, with or without a base. */
  readonly rest: Token | undefined;
  readonly base: Expr | undefined;
}

export interface BlockExpr extends ExprOf<"BlockExpr"> {
  readonly label: Token | undefined;
  readonly flavor: "plain" | "unsafe" | "const" | "async" | "gen" | "async gen" | "try";
  /** `move` or `use`. */
  readonly capture: Token | undefined;
  readonly block: Block;
}

export interface IfExpr extends ExprOf<"IfExpr"> {
  readonly condition: Expr;
  readonly then: Block;
  readonly else: Expr | undefined;
}

export interface LetExpr extends ExprOf<"LetExpr"> {
  readonly pattern: Pattern;
  readonly value: Expr;
}

export interface WhileExpr extends ExprOf<"WhileExpr"> {
  readonly label: Token | undefined;
  readonly keyword: Token;
  readonly condition: Expr;
  readonly body: Block;
}

export interface LoopExpr extends ExprOf<"LoopExpr"> {
  readonly label: Token | undefined;
  readonly body: Block;
}

export interface ForExpr extends ExprOf<"ForExpr"> {
  readonly label: Token | undefined;
  readonly await: Token | undefined;
  readonly pattern: Pattern;
  readonly iterable: Expr;
  readonly body: Block;
}

export interface Arm extends NodeOf<"Arm">, Attributed {
  readonly pattern: Pattern;
  readonly guard: Expr | undefined;
  /** Absent after a never pattern. */
  readonly body: Expr | undefined;
}

export interface MatchExpr extends ExprOf<"MatchExpr"> {
  readonly keyword: Token;
  readonly isPostfix: boolean;
  readonly scrutinee: Expr;
  readonly arms: readonly Arm[];
}

export interface ClosureExpr extends ExprOf<"ClosureExpr"> {
  readonly binder: readonly GenericParam[] | undefined;
  /** `const`, `static`, `async`, `gen`, `move` and `use`, as written. */
  readonly modifiers: readonly Token[];
  readonly params: readonly Param[];
  /** The `|` that ends the parameters. */
  readonly paramsEnd: Token;
  readonly returnType: Type | undefined;
  readonly body: Expr;
}

export interface JumpExpr extends ExprOf<
  "BreakExpr" | "ContinueExpr" | "ReturnExpr" | "YieldExpr" | "BecomeExpr" | "YeetExpr"
> {
  readonly label: Token | undefined;
  readonly value: Expr | undefined;
}

/**
 * `builtin # name(…)`: what built-in macros expand to. `offset_of(Type, a.b)` and `type_ascribe(expr, Type)` have a
 * type; under any other name the arguments are expressions.
 */
export interface BuiltinExpr extends ExprOf<"BuiltinExpr"> {
  readonly name: Token;
  readonly args: readonly Expr[];
  readonly type: Type | undefined;
  readonly fields: readonly Token[];
}

export interface MacroExpr extends ExprOf<"MacroExpr"> {
  readonly call: MacroCall;
}

/** From brace to brace. Its inner attributes belong to the expression or item that holds it. */
export interface Block extends NodeOf<"Block"> {
  readonly stmts: readonly Stmt[];
  /** Recovery skipped tokens that may have declared names, so an unknown name here proves nothing. */
  readonly isRecovered: boolean;
}

/** A statement's range includes its `;`. */
export type Stmt = LetStmt | ItemStmt | ExprStmt | MacroStmt | NodeOf<"EmptyStmt">;

export interface LetStmt extends NodeOf<"LetStmt">, Attributed {
  readonly super: Token | undefined;
  readonly pattern: Pattern;
  readonly type: Type | undefined;
  readonly value: Expr | undefined;
  readonly else: Block | undefined;
}

/** Never a `MacroItem`: a call in a block is a `MacroStmt`. */
export interface ItemStmt extends NodeOf<"ItemStmt"> {
  readonly item: Item;
}

/** Attributes before the statement are those of the first operand of `expr`. */
export interface ExprStmt extends NodeOf<"ExprStmt"> {
  readonly expr: Expr;
  readonly semicolon: Token | undefined;
}

/**
 * A call that expands to statements: one with braces or a `;`, or the last thing in a macro's output. `m!()` at the end
 * of a block is an expression.
 */
export interface MacroStmt extends NodeOf<"MacroStmt">, Attributed {
  readonly call: MacroCall;
  readonly semicolon: Token | undefined;
}

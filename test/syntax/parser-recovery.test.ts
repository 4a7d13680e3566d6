import assert from "node:assert/strict";
import type { Edition } from "../../server/src/span/edition";
import { locate } from "../../server/src/span/span";
import { english } from "../support/english";
import { fileOf, parserDiagnostics } from "../support/syntax";

function diagnosticsIn(text: string, edition: Edition) {
  const file = fileOf(text, edition);
  const lexical = file.diagnostics.filter(({ severity }) => severity === "error");
  return [...lexical, ...parserDiagnostics(file)];
}

/**
 * A mistake with its primary range between `«` and `»`, its message, and the code that was meant. That must be silent,
 * and is what the first suggestion gives unless it starts with `≠`.
 */
type Case = [mistake: string, message: string, meant: string, edition?: Edition];

function check(title: string, frame: string, cases: Case[]) {
  const framed = (text: string) => frame.replace("§", () => text);
  describe(title, () => {
    for (const [mistake, message, meant, edition = 2024] of cases) {
      it(JSON.stringify(mistake), () => {
        const text = framed(mistake).replace(/[«»]/g, "");
        const diagnostics = diagnosticsIn(text, edition);
        const found = diagnostics.map(({ span, code, message }) => {
          const { start, end } = locate(span);
          const marked = `${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`;
          return [marked, `${code ? `${code}: ` : ""}${english.format(message)}`];
        });
        assert.deepEqual(found, [[framed(mistake), message]]);
        assert.deepEqual(diagnosticsIn(framed(meant.replace("≠", "")), edition), []);
        if (meant.startsWith("≠")) return;
        const edits = diagnostics[0].suggestions[0].edits.map((edit) => ({ ...locate(edit.span), text: edit.text }));
        const fixed = edits
          .sort((a, b) => b.start - a.start)
          .reduce((old, edit) => old.slice(0, edit.start) + edit.text + old.slice(edit.end), text);
        assert.equal(fixed, framed(meant));
      });
    }
  });
}

// prettier-ignore
describe("the parser's recovery", () => {
  check("in statements", "fn f() { § }", [
    ["let a = 1«»\n let b = 2;", "`;` is missing here", "let a = 1;\n let b = 2;"],
    ["a()«,»\n b();", "`;` should come here, not `,`", "a();\n b();"],
    ["let a = «;» b();", "an expression should come here, not `;`", "≠let a = 1; b();"],
    ["a.\n «let» b = 1;", "a name should come here, not keyword `let`", "≠a.c;\n let b = 1;"],
    ["«var» a = 1;", "a variable is declared with `let` or `let mut`", "let a = 1;"],
    ["«mut let» a = 1;", "a variable is declared with `let` or `let mut`", "let mut a = 1;"],
    ["lett «a» = 1;", "an operator or `;` should come here, not `a`", "let a = 1;"],
    ["let «type» = 1;", "a name should come here, not keyword `type`", "let r#type = 1;"],
    ["let a «+=» 1;", "`+=` needs an old value, and a new variable has none", "let a = 1;"],
    ["let a: b()«.»c();", "a type should follow the `:` of a `let`, but this goes on like a value", "let a = b().c();"],
    ["let a«,» b = c;", "several patterns with commas between them need parentheses", "let (a, b) = c;"],
    ["let «A | B» = c;", "alternatives need parentheses here", "let (A | B) = c;"],
    ["let A = match b {«}» else { c };", "the value of a `let … else` cannot end with `}`", "let A = (match b {}) else { c };"],
    ["let A = «b && c» else { d };", "in a `let … else`, a value with `&&` needs parentheses", "let A = (b && c) else { d };"],
    ["{ 1 } «+» 2", "the block before `+` is a whole statement, so the operator has no left side", "({ 1 }) + 2"],
    ["a(); «/** b */»", "E0585: nothing that this comment could document follows it", "≠a(); /* b */"],
    ["a(); «#![b]» c();", "what starts with `#!` or `//!` must come first in its file, module or function", "a(); #[b] c();"],
  ]);

  check("in expressions", "fn f() { let _ = §; }", [
    ["g(1 «2»)", "`,` or `)` should come here, not `2`", "g(1, 2)"],
    ["a«->»b", "fields and methods are reached with `.`, not with `->`", "a.b"],
    ["«move async» {}", "`async` comes before `move`", "async move {}"],
    ["a «and» b", "`and` is not an operator in Rust", "a && b"],
    ["a «!==» b", "`!==` is not an operator in Rust", "a != b"],
    ["not «a»", "`not` is not an operator in Rust", "!a"],
    ["{ a«++»; }", "`++` is not an operator in Rust", "{ a += 1; }"],
    ["a «? b : c»", "`? :` is not an operator in Rust", "≠if a { b } else { c }"],
    ["a «<» b < 3", "one comparison cannot follow another without parentheses", "a < b && b < 3"],
    ["Vec«<»u8>::new()", "one comparison cannot follow another without parentheses", "Vec::<u8>::new()"],
    ["g<A«,» B>()", "an operator, `else` or `;` should come here, not `,`", "g::<A, B>()"],
    ["a.b::«Vec<_>»()", "the generic arguments of a method go between `<` and `>`", "a.b::<Vec<_>>()"],
    ["a.b::<C>«>»()", "this angle bracket has no partner", "a.b::<C>()"],
    ["g::<«1 + 2»>()", "an expression as a generic argument needs braces", "g::<{ 1 + 2 }>()"],
    ["a as u8 «<» b", "after a type, `<` opens generic arguments", "(a as u8) < b"],
    ["«a as u8».b()", "a cast needs parentheses before a call, a field, an index or `?`", "(a as u8).b()"],
    ["a.await«()»", "`.await` is no method, and takes no parentheses", "a.await"],
    ["«await a()»", "`await` comes after the future, as in `future.await`", "a().await"],
    ["«.5»", "a number needs a digit before its decimal point", "0.5"],
    ["a.«0u8»", "the index of a tuple field takes no suffix", "≠a.0"],
    ["1«..=»", "E0586: a range that includes its end must have one", "1.."],
    ["«[u8; 2]»::default()", "this type needs `<` and `>` around it to start a path", "<[u8; 2]>::default()"],
    ["Box«:»new(1)", "the parts of a path are joined by `::`", "Box::new(1)"],
    ["«{1, 2}»", "an array is written in square brackets", "[1, 2]"],
    ["g(|a«|» b; c)", "a closure with several statements needs a block", "g(|a| { b; c})"],
    ['r#"a"#«#»', "this raw string ends with more `#` than it starts with", 'r#"a"#'],
    ["«box 1»", "`box` is no longer an operator", "Box::new(1)"],
    ["«try!(a)»", "`try` is a keyword since edition 2018, so `try!` cannot be called like this", "r#try!(a)"],
    ["«async move» {}", "edition 2015 has no `async` blocks or closures", "≠async {}", 2015],
    ["S { a «=» 1 }", "`:` should come here, not `=`", "S { a: 1 }"],
    ["S { a: 1 «b»: 2 }", "`,` or `}` should come here, not `b`", "S { a: 1, b: 2 }"],
    ["S { «..a», }", "nothing may follow `..base`, not even a comma", "S { ..a }"],
    ["«{ a: 1, b: 2 }»", "these fields need the name of their struct before them", "{ SomeStruct { a: 1, b: 2 } }"],
    ["«let» a = b", "`let` is not an expression here", "≠if let a = b {}"],
  ]);

  check("in control flow", "fn f() { § }", [
    ["if a == «S { b: 1 }» {}", "here a struct literal needs parentheses, or its braces read as the block", "if a == (S { b: 1 }) {}"],
    ["if«» {}", "nothing says what this `if` tests", "≠if {a} {}"],
    ["if a {} else «b» {}", "`if` or `{` should come here, not `b`", "if a {} else if b {}"],
    ["if a «return»;", "an operator or `{` should come here, not keyword `return`", "if a { return };"],
    ["if «let A = b» && c {}", "joining `let` with `&&` needs edition 2024", "≠match a { _ if let A = b && c => {} }", 2021],
    ["if let A = b «||» c {}", "a condition with `let` can be joined by `&&`, but not by `||`", "≠if let A = b && c {}"],
    ["for «(»a in b) {}", "the head of a `for` loop takes no parentheses", "for a in b {}"],
    ["for a «of» b {}", "a `for` loop needs `in` after its pattern", "for a in b {}"],
    ["for «let» a in b {}", "the pattern binds its names without another `let`", "for a in b {}"],
    ["for a«:» u8 in b {}", "the pattern of a `for` loop cannot have a type", "for a in b {}"],
    ["for a in «in» b {}", "`in` is written twice", "for a in b {}"],
    ["«a»: loop {}", "a label starts with `'`", "'a: loop {}"],
    ["loop «'a» {}", "a label goes before a loop or a block of its own, not before this body", "loop {}"],
    ["while a {} «else {}»", "`while` cannot have an `else`", "≠while a {}"],
    ["«'a loop {}»", "a label is followed by a colon", "'a: loop {}"],
    ["loop { continue «a» }", "a label starts with `'`", "loop { continue 'a }"],
    ["loop { «break 'a loop {}» }", "this reads as if the label belonged to the value of the `break`", "loop { break 'a (loop {}) }"],
    ["match a { A => 1«» B => 2 }", "`,` is missing here", "match a { A => 1, B => 2 }"],
    ["match a { A => «1»; B => 2 }", "an arm of a `match` ends with `,`, not with `;`", "match a { A => 1, B => 2 }"],
    ["match a { A => «b(); c();» B => 2 }", "an arm with several statements needs a block", "match a { A => { b(); c(); } B => 2 }"],
    ["match a { A «->» 1 }", "`=>` should come here, not `->`", "match a { A => 1 }"],
    ["match a { «A» }", "this arm lacks its `=>` and a result", "≠match a { A => {} }"],
  ]);

  check("in patterns", "fn f() { match a { § => {} } }", [
    ["A «||» B", "the alternatives of a pattern are separated by a single `|`", "A | B"],
    ["(A «|»)", "no alternative follows this `|`", "(A )"],
    ["«mut (b, c)»", "`mut` applies to one variable, not to a whole pattern", "(mut b, mut c)"],
    ["«A(b) @ c»", "a name goes before `@`, and the pattern after it", "c @ A(b)"],
    ["«b.c»", "this is an expression, and only a pattern can stand here", "≠b if b.c"],
    ["&«1..=2»", "this range needs parentheses, or the prefix could belong to its start", "&(1..=2)"],
    ["1..=«(»2)", "the bound of a range pattern takes no parentheses", "1..=2"],
    ["[b, «...»]", "`..` should come here, not `...`", "[b, ..]"],
    ["S { ..«,» b }", "`..` ends a struct pattern, so not even a comma may follow it", "S { b, .. }"],
    ["E«<»T>::A", "in a pattern, generic arguments start with `::<`", "E::<T>::A"],
  ]);

  check("in types", "type A = §;", [
    ["«*»u8", "a raw pointer is either `*const` or `*mut`", "*const u8"],
    ["«const»* u8", "the `*` of a raw pointer comes before `const`", "*const u8"],
    ["«&mut 'a» u8", "the lifetime of a reference comes before `mut`", "&'a mut u8"],
    ["&«dyn B + C»", "it is unclear which type this `+` belongs to", "&(dyn B + C)"],
    ["«&B» + C", "E0178: `+` adds a bound to a trait, and this type is not one", "&(B + C)"],
    ["u8«?»", "a `?` does not make a type optional", "Option<u8>"],
    ["[u8«,» 2]", "`;` or `]` should come here, not `,`", "[u8; 2]"],
    ["B<«#[c]» u8>", "a type or a generic argument cannot have attributes", "B<u8>"],
    ["impl «fn»(u8)", "a path should come here, not keyword `fn`", "impl Fn(u8)"],
    ["impl Fn(«a»: u8)", "the inputs of an `Fn` trait are only types, without names", "impl Fn(u8)"],
    ["dyn B + «dyn» C", "a bound is just the trait, without `dyn`", "dyn B + C"],
    ["«async» fn()", "`async` is not part of a function pointer's type", "≠unsafe fn()"],
  ]);

  check("in items", "§", [
    ["«Struct» A;", "the keyword `struct` is all lower case", "struct A;"],
    ["def «f»() {}", "`!` or `::` should come here, not `f`", "fn f() {}"],
    ["«import» a::b;", "an item should come here, not `import`", "use a::b;"],
    ["«pub f»() {}", "this looks like a definition that lacks its `fn`", "pub fn f() {}"],
    ["unsafe «pub» fn f() {}", "`pub` comes before `unsafe`", "pub unsafe fn f() {}"],
    ["«async» fn f() {}", "E0670: edition 2015 has no `async fn`", "≠fn async() {}", 2015],
    ["fn f«» {}", "a function needs parentheses, even without parameters", "fn f() {}"],
    ["fn f(a«)» {}", "`:` should come here, not `)`", "fn f(a: Type) {}"],
    ["fn f(u8 «a», b: u8) {}", "`:` should come here, not `a`", "fn f(a: u8, b: u8) {}"],
    ["fn f()«:» u8 {}", "a return type follows `->`", "fn f() -> u8 {}"],
    ["fn f(a: u8, «self») {}", "`self` can only be the first parameter", "≠fn f(self, a: u8) {}"],
    ["trait A { fn f(«(a, b)»: C); }", "E0642: where parameters may go without names, they cannot be patterns", "trait A { fn f(_: C); }", 2015],
    ["trait A { fn f()«»\n fn g(); }", "`;` is missing here", "trait A { fn f();\n fn g(); }"],
    ["struct A { b: u8«»\n c: u8 }", "`,` is missing here", "struct A { b: u8,\n c: u8 }"],
    ["struct A { b: u8«;» c: u8 }", "`,` or `}` should come here, not `;`", "struct A { b: u8, c: u8 }"],
    ["struct A {}«;»", "an item should come here, not `;`", "struct A {}"],
    ["struct A { «fn f() {}» }", "an item cannot be defined among fields or variants", "≠struct A { f: fn() }"],
    ["const A«» = 1u8;", "the type of a `const` must be written out", "const A: u8 = 1u8;"],
    ["«let» A: u8 = 1;", "an item should come here, not keyword `let`", "const A: u8 = 1;"],
    ["impl A« »B {}", "`for` is missing between the trait and the type", "impl A for B {}"],
    ["impl A { «struct B» {} }", "a trait or an impl can hold only functions, constants and types", "≠impl A { type B = C; }"],
    ["impl A { «/** b */» }", "E0584: nothing that this comment could document follows it", "≠impl A { /*! b */ }"],
    ["extern { const «A»: u8; }", "an `extern` block can declare a `static`, but no `const`", "extern { static A: u8; }"],
    ["pub(«a») struct B;", "E0704: in a visibility, any path but `crate`, `self` or `super` needs `in` before it", "pub(in a) struct B;"],
    ["unsafe impl «A» {}", "E0197: `unsafe` applies only to an impl of a trait", "≠unsafe impl A for B {}"],
    ["use a«:»b;", "the parts of a path are joined by `::`", "use a::b;"],
    ["m!«(a)» fn f() {}", "as an item, a macro without braces ends with `;`", "m!(a); fn f() {}"],
    ["extern crate «a-b»;", "in code, the dashes of a crate's name are written as underscores", "extern crate a_b;"],
  ]);

  it("goes on after a broken statement, arm, field and item", () => {
    const text = `fn f() {\n let = 1;\n match a {\n A => +,\n B => /,\n }\n}\nstruct S {\n a: ,\n b: ,\n}\nenum;\nmod;`;
    const lines = diagnosticsIn(text, 2024).map(({ span }) => span.anchor.source.lines.lineOf(locate(span).start));
    assert.deepEqual(lines.sort((a, b) => a - b), [1, 3, 4, 8, 9, 11, 12]);
  });

  it("adds nothing to the lexer's error in a group that is not closed", () => {
    assert.equal(diagnosticsIn("fn f() {\n    g(1 +\n}\n", 2024).length, 1);
  });
});

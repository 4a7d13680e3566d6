import assert from "node:assert/strict";
import { formatLayoutOf } from "../../server/src/expand/builtin";
import { expandCall } from "../../server/src/expand/expander";
import { POSITION_KEY } from "../../server/src/expand/macro";
import { sourceText } from "../../server/src/span/span";
import { spanOf } from "../../server/src/syntax/ast";
import { checkErrors } from "../support/checker";
import { expansionsOf, outputText, sandbox, text } from "./harness";

describe("built-in macros", () => {
  it("joins literals, expanding macros first", () => {
    assert.deepEqual(expansionsOf(`concat!("a", 0x10, -1.50, true, 'c', stringify!(x + y), module_path!());`), [
      '"a16-1.50truecx + yapp"',
    ]);
    assert.deepEqual(expansionsOf(`concat_bytes!(b'a', b"b", [1, 2], [0; 2]);`), [
      String.raw`b"\x61\x62\x01\x02\x00\x00"`,
    ]);
  });

  it("expands a macro under a minus sign", () => {
    assert.deepEqual(expansionsOf(`concat!(-line!()); concat!(-stringify!(a));`), [
      '"-1"',
      "error: `concat!` joins literals, and this is not one",
    ]);
  });

  it("depends on the position of `line!` only where its value is read", () => {
    const { calls, step, dependencies } = sandbox(`\nline!();\nconcat!(line!(), ":", column!());`);
    assert.deepEqual([outputText(step(calls[0], "expr")), dependencies.length], ["2u32", 0]);
    assert.deepEqual([outputText(step(calls[1], "expr")), dependencies[0]], ['"3:23"', POSITION_KEY]);
  });

  it("cannot tell an unset variable or option while a build script is awaited", () => {
    const source = `env!("A"); env!("B"); cfg!(made); cfg!(all(made, windows)); cfg!(any(made, unix));`;
    const settings = { env: new Map([["A", "1"]]), cfg: new Set(["unix"]) };
    assert.deepEqual(expansionsOf(source, { ...settings, awaitsBuildScript: true }), [
      '"1"',
      "unknown",
      "unknown",
      "false",
      "true",
    ]);
    assert.deepEqual(expansionsOf(source, settings).slice(1, 3), [
      "error: the environment variable `B` is not set while this crate is compiled",
      "false",
    ]);
  });

  it("selects the first arm that applies", () => {
    const source = `cfg_select! { windows => { a } feature = "x" => b, _ => { c } }`;
    assert.deepEqual(expansionsOf(source, { cfg: new Set(['feature="x"']) }), ["b"]);
    assert.deepEqual(expansionsOf(source), ["c"]);
  });

  it("turns a captured name into a token inside the string", () => {
    const { calls, step } = sandbox(String.raw`format_args!("\t{\x61b:w$} {}", 1 + 2, w = 3);`);
    const { output, expansion } = step(calls[0], "expr");
    assert.ok(output.kind === "tokens");
    const capture = output.tokens.at(-2)!;
    assert.deepEqual([capture.text, sourceText(capture)], ["ab", String.raw`\x61b`]);
    assert.deepEqual(formatLayoutOf(expansion)?.names, [undefined, "w"]);
  });

  it("reads a lone argument of `panic!` as a format only from edition 2021 on", () => {
    assert.doesNotMatch(expansionsOf(`panic!("{}");`, { edition: 2018 })[0], /format_args/);
    assert.match(expansionsOf(`panic!("{}");`, { edition: 2021 })[0], /format_args/);
  });

  it("accepts the documented forms of the standard macros", () => {
    const { calls, step, reported } = sandbox(`
      vec![]; vec![1, 2,]; vec![0; n]; dbg!(); dbg!(a, b); println!(); writeln!(f); write!(f, "");
      assert!(a); assert!(a, "b",); assert_eq!(S { a }, b,); assert_ne!(a, b, "c"); debug_assert!(a);
      matches!(a, B | C if d,); assert_matches!(a, B); r#try!(a); ready!(a); todo!(); unreachable!("a");
      addr_of!(a.b); offset_of!(S, a.0.b); pin!(a); is_x86_feature_detected!("sse");
      thread_local!(static A: u8 = 1);
      thread_local! { /** a */ pub static A: u8 = const { 1 }; static B: u8 = 2; }
      asm!("{} {}", "{} {x:e}", in(reg) a, const 1, sym c::d, x = inout(reg) b => _, out("eax") _, options(nostack), clobber_abi("C"));
      global_asm!(concat!("a"), options(att_syntax));`);
    for (const call of calls) assert.equal(step(call, "stmts").output.kind, "tokens", sourceText(spanOf(call)));
    assert.deepEqual(reported.filter(({ feature }) => feature !== "builtin_syntax").map(text), []);
  });

  it("rejects a type macro under a derive only if `cfg` leaves a type parameter", () => {
    checkErrors(`
macro_rules! byte { () => { u8 } }
#[derive(Clone)] struct A<#[cfg(false)] T>(byte!());
#[derive(Clone)] struct B<T>(T, byte!());
//                              ^^^^^^^ error: a derive on a generic type cannot see which parameters this macro's type uses
#[derive(Clone)] struct C<T>([T; ${"!0 * ".repeat(20_000)} 0]);
`);
  });

  it("derives impls that parse, with the item's bounds and without its disabled fields", () => {
    const { items, find, env, reported } = sandbox(`
      struct S<'a, T: Send = u8, const N: usize = 1> where T: Sync { a: &'a [T; N], #[cfg(false)] hidden: u8 }
      enum E { #[default] A, B(u8, u8), C { c: u8 } }`);
    const derive = (trait: string, item: (typeof items)[number]) =>
      outputText(
        expandCall(
          find(trait),
          { span: item.first, position: "module", tokens: item.tokens, item, parent: undefined },
          env,
        ),
      );
    for (const trait of ["Clone", "Copy", "Debug", "Default", "Eq", "Hash", "Ord", "PartialEq", "PartialOrd"]) {
      for (const item of items) assert.doesNotMatch(derive(trait, item), /hidden|failed/);
    }
    assert.deepEqual(reported.filter(({ feature }) => feature !== "builtin_syntax").map(text), []);
    assert.equal(
      derive("Copy", items[0]).replaceAll(" ", ""),
      "#[automatically_derived]impl<'a,T:Send+$crate::marker::Copy,constN:usize>$crate::marker::CopyforS<'a,T,N>whereT:Sync{}",
    );
  });
});

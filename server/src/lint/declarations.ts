import { msg, type Message } from "../diagnostics/message";
import type { Edition } from "../span/edition";

/** A level that can be set outside the source. Attributes also have `expect`. */
export type ConfiguredLevel = "allow" | "warn" | "deny" | "forbid";

/** What decides the level of a lint. */
export interface LintFacts {
  readonly name: string;
  readonly defaultLevel: ConfiguredLevel;
  /** The default from an edition on. */
  readonly fromEdition?: { readonly edition: Edition; readonly level: ConfiguredLevel };
  readonly groups: readonly string[];
  /** A plug-in's lint has a further name for each crate that exports its macro. */
  readonly isAlsoNamed?: (name: string) => boolean;
  /** It is reported even in code that another crate's macro wrote. */
  readonly firesInForeignMacros?: boolean;
  /** rustc looks for it before it expands macros, so the attributes of a call set its level in the arguments. */
  readonly precedesExpansion?: boolean;
  /** We find it wherever rustc does, so an `expect` that sees nothing is unfulfilled. */
  readonly isExhaustive?: boolean;
  /** The unstable feature without which rustc does not know the name. */
  readonly feature?: string;
}

/** A lint that Spanwise reports. */
export interface LintDeclaration extends LintFacts {
  readonly explanation: Message;
  /** A crate that triggers it. */
  readonly example: string;
  /** The edition of the example, if not the latest. */
  readonly exampleEdition?: Edition;
  /** The crate that the example calls `dependency`. */
  readonly exampleDependency?: string;
}

export function declareLints(): LintDeclaration[] {
  return [...unusedCode(), ...style(), ...names(), ...macros(), ...editions(), ...aboutLints(), ...forMacroAuthors()];
}

function unusedCode(): LintDeclaration[] {
  const unused = { defaultLevel: "warn", groups: ["unused"], isExhaustive: true } as const;
  return [
    {
      ...unused,
      name: "unused_imports",
      explanation: msg("explain-lint.unused-imports"),
      example: "use std::collections::HashMap;",
    },
    {
      ...unused,
      name: "unused_variables",
      explanation: msg("explain-lint.unused-variables"),
      example: "pub fn area(width: u32, height: u32) -> u32 {\n    width * width\n}",
    },
    {
      ...unused,
      name: "unused_macros",
      explanation: msg("explain-lint.unused-macros"),
      example: "macro_rules! forgotten {\n    () => {};\n}",
    },
    {
      ...unused,
      name: "unused_macro_rules",
      defaultLevel: "allow",
      explanation: msg("explain-lint.unused-macro-rules"),
      example:
        "macro_rules! size {\n    (small) => { 1 };\n    (large) => { 9 };\n}\npub const SIZE: u8 = size!(small);",
    },
    {
      ...unused,
      name: "unused_labels",
      explanation: msg("explain-lint.unused-labels"),
      example: "pub fn wait() {\n    'outer: loop {\n        break;\n    }\n}",
    },
    {
      ...unused,
      name: "unused_parens",
      explanation: msg("explain-lint.unused-parens"),
      example: "pub fn sign(n: i32) -> i32 {\n    if (n < 0) { -1 } else { 1 }\n}",
    },
    {
      ...unused,
      name: "unused_braces",
      explanation: msg("explain-lint.unused-braces"),
      example: "pub fn answer() -> Option<u8> {\n    Some({ 42 })\n}",
    },
    {
      ...unused,
      name: "unused_doc_comments",
      explanation: msg("explain-lint.unused-doc-comments"),
      example: "pub fn start() {\n    /// How often to retry.\n    let _retries = 3;\n}",
    },
    {
      ...unused,
      name: "redundant_semicolons",
      explanation: msg("explain-lint.redundant-semicolons"),
      example: "pub fn start() {\n    let _retries = 3;;\n}",
    },
  ];
}

function style(): LintDeclaration[] {
  const naming = { defaultLevel: "warn", groups: ["nonstandard_style"], isExhaustive: true } as const;
  return [
    {
      ...naming,
      name: "non_camel_case_types",
      explanation: msg("explain-lint.non-camel-case-types"),
      example: "pub struct line_reader;",
    },
    {
      ...naming,
      name: "non_snake_case",
      explanation: msg("explain-lint.non-snake-case"),
      example: "pub fn readLine() {}",
    },
    {
      ...naming,
      name: "non_upper_case_globals",
      explanation: msg("explain-lint.non-upper-case-globals"),
      example: "pub const max_depth: u8 = 8;",
    },
    {
      name: "while_true",
      defaultLevel: "warn",
      groups: [],
      isExhaustive: true,
      explanation: msg("explain-lint.while-true"),
      example: "pub fn spin() {\n    while true {}\n}",
    },
    {
      name: "break_with_label_and_loop",
      defaultLevel: "warn",
      groups: [],
      explanation: msg("explain-lint.break-with-label-and-loop"),
      example: "pub fn first() -> u8 {\n    'search: loop {\n        break 'search loop { break 1 };\n    }\n}",
    },
    {
      name: "unsafe_code",
      defaultLevel: "allow",
      groups: [],
      isExhaustive: true,
      explanation: msg("explain-lint.unsafe-code"),
      example: "pub fn read(byte: *const u8) -> u8 {\n    unsafe { *byte }\n}",
    },
    {
      name: "missing_abi",
      defaultLevel: "warn",
      groups: [],
      explanation: msg("explain-lint.missing-abi"),
      example: "pub extern fn callback() {}",
    },
    {
      name: "deprecated_where_clause_location",
      defaultLevel: "warn",
      groups: [],
      explanation: msg("explain-lint.deprecated-where-clause-location"),
      example:
        "pub trait Lend {\n    type Item<'a> where Self: 'a;\n}\nimpl Lend for u8 {\n    type Item<'a> where Self: 'a = &'a u8;\n}",
    },
    {
      name: "text_direction_codepoint_in_comment",
      defaultLevel: "deny",
      groups: [],
      explanation: msg("explain-lint.text-direction-codepoint-in-comment"),
      example: "// <U+202E> hides the order of what follows",
    },
    {
      name: "text_direction_codepoint_in_literal",
      defaultLevel: "deny",
      groups: [],
      explanation: msg("explain-lint.text-direction-codepoint-in-literal"),
      example: 'pub const ROLE: &str = "user<U+202E>";',
    },
  ];
}

function names(): LintDeclaration[] {
  const rivals = "mod a {\n    pub fn run() {}\n}\nmod b {\n    pub fn run() {}\n}\npub use a::*;\npub use b::*;";
  return [
    {
      name: "deprecated",
      defaultLevel: "warn",
      groups: [],
      firesInForeignMacros: true,
      explanation: msg("explain-lint.deprecated"),
      example: '#[deprecated(note = "call `open`")]\npub fn connect() {}\n\npub fn start() {\n    connect();\n}',
    },
    {
      name: "ambiguous_glob_imports",
      defaultLevel: "warn",
      groups: ["future_incompatible"],
      firesInForeignMacros: true,
      explanation: msg("explain-lint.ambiguous-glob-imports"),
      example: "pub fn start() {\n    dependency::run();\n}",
      exampleDependency: rivals,
    },
    {
      name: "ambiguous_glob_reexports",
      defaultLevel: "warn",
      groups: [],
      explanation: msg("explain-lint.ambiguous-glob-reexports"),
      example: rivals,
    },
    {
      name: "hidden_glob_reexports",
      defaultLevel: "warn",
      groups: [],
      explanation: msg("explain-lint.hidden-glob-reexports"),
      example: "mod shapes {\n    pub struct Circle;\n    pub struct Square;\n}\npub use shapes::*;\nstruct Circle;",
    },
  ];
}

function macros(): LintDeclaration[] {
  return [
    {
      name: "macro_use_extern_crate",
      defaultLevel: "allow",
      groups: [],
      explanation: msg("explain-lint.macro-use-extern-crate"),
      example: "#![no_std]\n#[macro_use]\nextern crate alloc;\n\npub fn start() {\n    let _ = vec![1];\n}",
    },
    {
      name: "macro_expanded_macro_exports_accessed_by_absolute_paths",
      defaultLevel: "deny",
      groups: ["future_incompatible"],
      firesInForeignMacros: true,
      explanation: msg("explain-lint.macro-expanded-macro-exports"),
      example:
        "macro_rules! define {\n    () => {\n        #[macro_export]\n        macro_rules! made { () => {} }\n    };\n}\ndefine!();\ncrate::made!();",
    },
    {
      name: "meta_variable_misuse",
      defaultLevel: "allow",
      groups: [],
      explanation: msg("explain-lint.meta-variable-misuse"),
      example: "macro_rules! double {\n    ($value:expr) => { $valeu * 2 };\n}",
    },
    {
      name: "named_arguments_used_positionally",
      defaultLevel: "warn",
      groups: [],
      explanation: msg("explain-lint.named-arguments-used-positionally"),
      example: 'pub fn greet() {\n    println!("hello, {}", name = "world");\n}',
    },
    {
      name: "semicolon_in_expressions_from_macros",
      defaultLevel: "deny",
      groups: ["future_incompatible"],
      explanation: msg("explain-lint.semicolon-in-expressions-from-macros"),
      example: "macro_rules! one {\n    () => { 1; };\n}\npub const ONE: u8 = one!();",
    },
  ];
}

function editions(): LintDeclaration[] {
  const for2018 = { defaultLevel: "allow", groups: ["rust_2018_compatibility"], exampleEdition: 2015 } as const;
  const for2021 = { defaultLevel: "allow", groups: ["rust_2021_compatibility"], exampleEdition: 2018 } as const;
  const for2024 = { defaultLevel: "allow", groups: ["rust_2024_compatibility"], exampleEdition: 2021 } as const;
  const idiom = { ...for2021, defaultLevel: "warn", groups: ["rust_2018_idioms", ...for2021.groups] } as const;
  return [
    {
      ...for2018,
      name: "absolute_paths_not_starting_with_crate",
      explanation: msg("explain-lint.absolute-paths-not-starting-with-crate"),
      example: "pub fn start() {\n    ::start();\n}",
    },
    {
      ...for2018,
      name: "anonymous_parameters",
      defaultLevel: "warn",
      isExhaustive: true,
      explanation: msg("explain-lint.anonymous-parameters"),
      example: "pub trait Sink {\n    fn push(&mut self, u8);\n}",
    },
    {
      ...for2018,
      name: "keyword_idents_2018",
      groups: ["keyword_idents", ...for2018.groups],
      precedesExpansion: true,
      explanation: msg("explain-lint.keyword-idents-2018"),
      example: "pub fn async() {}",
    },
    {
      ...idiom,
      name: "bare_trait_objects",
      explanation: msg("explain-lint.bare-trait-objects"),
      example: "pub fn show(_value: &std::fmt::Debug) {}",
    },
    {
      ...idiom,
      name: "ellipsis_inclusive_range_patterns",
      isExhaustive: true,
      explanation: msg("explain-lint.ellipsis-inclusive-range-patterns"),
      example: "pub fn is_digit(n: u8) -> bool {\n    matches!(n, 0...9)\n}",
    },
    {
      ...for2021,
      name: "rust_2021_incompatible_or_patterns",
      explanation: msg("explain-lint.rust-2021-incompatible-or-patterns"),
      example: "macro_rules! either {\n    ($a:pat | $b:pat) => {};\n}",
    },
    {
      ...for2021,
      name: "rust_2021_prefixes_incompatible_syntax",
      explanation: msg("explain-lint.rust-2021-prefixes-incompatible-syntax"),
      example: 'pub const TEXT: &str = stringify!(sql"select");',
    },
    {
      ...for2024,
      name: "keyword_idents_2024",
      groups: ["keyword_idents", ...for2024.groups],
      precedesExpansion: true,
      explanation: msg("explain-lint.keyword-idents-2024"),
      example: "pub fn gen() {}",
    },
    {
      ...for2024,
      name: "edition_2024_expr_fragment_specifier",
      explanation: msg("explain-lint.edition-2024-expr-fragment-specifier"),
      example: "macro_rules! value {\n    ($e:expr) => { $e };\n}",
    },
    {
      ...for2024,
      name: "missing_unsafe_on_extern",
      explanation: msg("explain-lint.missing-unsafe-on-extern"),
      example: 'extern "C" {\n    pub fn abort();\n}',
    },
    {
      ...for2024,
      name: "rust_2024_guarded_string_incompatible_syntax",
      explanation: msg("explain-lint.rust-2024-guarded-string-incompatible-syntax"),
      example: 'pub const TEXT: &str = stringify!(#"title"#);',
    },
    {
      ...for2024,
      name: "unsafe_attr_outside_unsafe",
      explanation: msg("explain-lint.unsafe-attr-outside-unsafe"),
      example: "#[no_mangle]\npub fn start() {}",
    },
  ];
}

function aboutLints(): LintDeclaration[] {
  const warns = { defaultLevel: "warn", groups: [] } as const;
  return [
    {
      ...warns,
      name: "unknown_lints",
      explanation: msg("explain-lint.unknown-lints"),
      example: "#![allow(unused_import)]",
    },
    {
      ...warns,
      name: "renamed_and_removed_lints",
      explanation: msg("explain-lint.renamed-and-removed-lints"),
      example: "#![allow(bare_trait_object)]",
    },
    {
      ...warns,
      name: "unfulfilled_lint_expectations",
      explanation: msg("explain-lint.unfulfilled-lint-expectations"),
      example: "#[expect(unused_variables)]\npub fn double(n: u8) -> u8 {\n    n * 2\n}",
    },
  ];
}

function forMacroAuthors(): LintDeclaration[] {
  return [
    {
      name: "spanwise::missing_dollar_crate",
      defaultLevel: "warn",
      groups: [],
      explanation: msg("explain-lint.missing-dollar-crate"),
      example: "pub fn log() {}\n\n#[macro_export]\nmacro_rules! trace {\n    () => { crate::log() };\n}",
    },
    {
      name: "spanwise::shadowable_prelude_name",
      defaultLevel: "allow",
      groups: [],
      explanation: msg("explain-lint.shadowable-prelude-name"),
      example: "#[macro_export]\nmacro_rules! succeed {\n    ($value:expr) => { return Ok($value) };\n}",
    },
    {
      name: "spanwise::repeated_evaluation",
      defaultLevel: "allow",
      groups: [],
      explanation: msg("explain-lint.repeated-evaluation"),
      example: "#[macro_export]\nmacro_rules! square {\n    ($value:expr) => { $value * $value };\n}",
    },
  ];
}

//! One macro for each span operation and for each way to fail.
#![feature(proc_macro_def_site, proc_macro_span)]
extern crate proc_macro;
use proc_macro::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use std::io::Write;

fn code(text: &str, span: Span) -> TokenStream {
    let respan = |mut tree: TokenTree| {
        if let TokenTree::Group(group) = &tree {
            tree = Group::new(group.delimiter(), code(&group.stream().to_string(), span)).into();
        }
        tree.set_span(span);
        tree
    };
    text.parse::<TokenStream>().unwrap().into_iter().map(respan).collect()
}

fn complain(text: &str, span: Span) -> TokenStream {
    code(&format!("::core::compile_error! {{ {text:?} }}"), span)
}

fn trees(input: TokenStream) -> Vec<TokenTree> {
    input.into_iter().collect()
}

/// Every property of the tokens but their spans.
fn describe(input: TokenStream) -> String {
    let one = |tree: TokenTree| match tree {
        TokenTree::Group(group) => format!("{:?}<{}>", group.delimiter(), describe(group.stream())),
        TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint => format!("{punct}~"),
        other => other.to_string(),
    };
    input.into_iter().map(one).collect::<Vec<_>>().join(" ")
}

fn site(input: &TokenTree) -> Span {
    match input.to_string().as_str() {
        "call" => Span::call_site(),
        "mixed" => Span::mixed_site(),
        _ => Span::def_site(),
    }
}

/// `at!(mixed code…)` gives the code that site's span.
#[proc_macro]
pub fn at(input: TokenStream) -> TokenStream {
    let trees = trees(input);
    code(&trees[1..].iter().cloned().collect::<TokenStream>().to_string(), site(&trees[0]))
}

/// `resolved_at!(mixed name)`
#[proc_macro]
pub fn resolved_at(input: TokenStream) -> TokenStream {
    let trees = trees(input);
    code(&trees[1].to_string(), trees[1].span().resolved_at(site(&trees[0])))
}

/// `located_at!(name place)`
#[proc_macro]
pub fn located_at(input: TokenStream) -> TokenStream {
    let trees = trees(input);
    code(&trees[0].to_string(), trees[0].span().located_at(trees[1].span()))
}

#[proc_macro]
pub fn join(input: TokenStream) -> TokenStream {
    let trees = trees(input);
    complain("joined", trees[1].span().join(trees[trees.len() - 2].span()).unwrap())
}

/// Marks the word `here` in a literal.
#[proc_macro]
pub fn subspan(input: TokenStream) -> TokenStream {
    let TokenTree::Literal(literal) = &trees(input)[0] else { unreachable!() };
    let start = literal.to_string().find("here").unwrap();
    complain("inside", literal.subspan(start..start + 4).unwrap())
}

#[proc_macro]
pub fn delimiters(input: TokenStream) -> TokenStream {
    let TokenTree::Group(group) = &trees(input)[0] else { unreachable!() };
    [("open", group.span_open()), ("close", group.span_close()), ("whole", group.span())]
        .into_iter()
        .flat_map(|(text, span)| complain(text, span))
        .collect()
}

#[proc_macro]
pub fn echo(input: TokenStream) -> TokenStream {
    input
}

#[proc_macro]
pub fn reparse(input: TokenStream) -> TokenStream {
    input.to_string().parse().unwrap()
}

/// This crate's edition is 2021, in which `gen` is a name.
#[proc_macro]
pub fn old_names(_: TokenStream) -> TokenStream {
    code("{ let gen = 1; gen }", Span::call_site())
}

#[proc_macro]
pub fn made_up(_: TokenStream) -> TokenStream {
    let parts: [TokenTree; 7] = [
        Literal::i32_suffixed(-5).into(),
        Literal::f64_unsuffixed(-0.5).into(),
        Literal::string("a\"\n").into(),
        Literal::byte_string(b"\xff").into(),
        Literal::character('\'').into(),
        Group::new(Delimiter::None, code("1 + 2", Span::call_site())).into(),
        Ident::new_raw("true", Span::call_site()).into(),
    ];
    let list = parts.into_iter().flat_map(|part| [part, Punct::new(',', Spacing::Alone).into()]).collect();
    TokenTree::from(Group::new(Delimiter::Parenthesis, list)).into()
}

#[proc_macro]
pub fn variable(input: TokenStream) -> TokenStream {
    complain(&std::env::var(input.to_string()).unwrap(), Span::call_site())
}

#[proc_macro]
pub fn show(input: TokenStream) -> TokenStream {
    complain(&describe(input), Span::call_site())
}

#[proc_macro_attribute]
pub fn shown(args: TokenStream, input: TokenStream) -> TokenStream {
    complain(&format!("{} | {}", describe(args), describe(input)), Span::call_site())
}

#[proc_macro_derive(Show, attributes(helper))]
pub fn derive_show(input: TokenStream) -> TokenStream {
    complain(&describe(input), Span::call_site())
}

#[proc_macro_attribute]
pub fn keep(_: TokenStream, input: TokenStream) -> TokenStream {
    input
}

#[proc_macro_attribute]
pub fn replace(args: TokenStream, _: TokenStream) -> TokenStream {
    args
}

/// Declares `NameBuilder` beside `struct Name`.
#[proc_macro_derive(Builder, attributes(helper))]
pub fn derive_builder(input: TokenStream) -> TokenStream {
    let trees = trees(input);
    let name = &trees[trees.iter().position(|tree| tree.to_string() == "struct").unwrap() + 1];
    format!("pub struct {name}Builder;").parse().unwrap()
}

/// Appends a line to the file that its first token names, and gives the other tokens.
#[proc_macro]
pub fn logged(input: TokenStream) -> TokenStream {
    let trees = trees(input);
    let path = trees[0].to_string();
    let mut log = std::fs::OpenOptions::new().create(true).append(true).open(path.trim_matches('"')).unwrap();
    writeln!(log, "{}", std::process::id()).unwrap();
    trees[1..].iter().cloned().collect()
}

/// Waits until the file that its first token names exists, and gives the other tokens.
#[proc_macro]
pub fn after(input: TokenStream) -> TokenStream {
    let trees = trees(input);
    while !std::path::Path::new(trees[0].to_string().trim_matches('"')).exists() {
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    trees[1..].iter().cloned().collect()
}

/// Logs as `logged!` does, and never returns.
#[proc_macro]
pub fn loops(input: TokenStream) -> TokenStream {
    logged(input);
    loop {
        std::thread::park();
    }
}

#[proc_macro]
pub fn panics(_: TokenStream) -> TokenStream {
    panic!("out of luck")
}

#[proc_macro]
pub fn exits(_: TokenStream) -> TokenStream {
    std::process::exit(3)
}

#[proc_macro]
#[allow(unconditional_recursion)]
pub fn overflows(input: TokenStream) -> TokenStream {
    std::hint::black_box(overflows(input))
}

#[proc_macro]
pub fn prints(input: TokenStream) -> TokenStream {
    println!("{{\"not\": \"a reply\"}}");
    print!("unfinished");
    std::io::stdout().flush().unwrap();
    eprintln!("{}", "noise".repeat(100_000));
    input
}

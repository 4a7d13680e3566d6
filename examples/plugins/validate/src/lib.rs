use proc_macro::{Delimiter, TokenStream, TokenTree};

/// Gives a struct an `is_valid` method, which calls `valid_NAME` on each field. tools/validate.mjs stands in for it.
#[proc_macro_derive(Validate)]
pub fn derive_validate(input: TokenStream) -> TokenStream {
    let trees: Vec<TokenTree> = input.into_iter().collect();
    let fields: Vec<TokenTree> = match trees.last() {
        Some(TokenTree::Group(body)) if body.delimiter() == Delimiter::Brace => body.stream().into_iter().collect(),
        _ => panic!("`Validate` needs a struct with named fields"),
    };
    let name = &trees[trees.len() - 2];
    let is_colon = |tree: &TokenTree| matches!(tree, TokenTree::Punct(punct) if punct.as_char() == ':');
    let checks: String = fields
        .windows(3)
        .filter(|run| matches!(run[0], TokenTree::Ident(_)) && is_colon(&run[1]) && !is_colon(&run[2]))
        .map(|run| format!("valid_{0}(&self.{0}),", run[0]))
        .collect();
    format!(
        "const _: () = {{
            fn all(checks: &[bool]) -> bool {{ !checks.contains(&false) }}
            impl {name} {{ pub fn is_valid(&self) -> bool {{ all(&[{checks}]) }} }}
        }};"
    )
    .parse()
    .unwrap()
}

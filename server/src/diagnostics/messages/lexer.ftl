## How tokens are named in other messages

token-description =
    .plain = `{ $text }`
    .keyword = keyword `{ $text }`
    .doc = a doc comment
    .fragment-a = a `{ $kind }` fragment
    .fragment-an = an `{ $kind }` fragment
    .fragment-end = the end of the fragment
    .group = a group made by a macro
    .end = the end of the input

## Shared fixes

write-instead = write `{ $text }`
separate-with-space = put a space in between
use-double-quotes = use double quotes for a string

## Characters, names and comments

foreign-character = `{ $character }` (U+{ $code }) is not part of Rust's syntax
    .unseen = the invisible character U+{ $code } is not part of Rust's syntax
    .look-alike = it only looks like `{ $ascii }`; write that instead
    .space = write an ordinary space instead
emoji-in-name = the name `{ $name }` has an emoji in it, which names may not
name-cannot-be-raw = `{ $name }` has no raw form with `r#`
lifetime-starts-with-digit = a lifetime's name must start with a letter or `_`
reserved-prefix = `{ $prefix }` is read as a prefix here, and there is no such prefix
    .migration = from edition 2021 on, `{ $prefix }` is read as a prefix of what follows it
reserved-guard = `{ $text }` is set aside for future syntax in edition 2024
    .migration = from edition 2024 on, `{ $text }` is one token, set aside for future syntax
future-keyword = `{ $name }` cannot be a name from edition { $edition } on
unclosed-comment = this comment is never closed with `*/`
    .nested = comments nest, so this one needs a `*/` of its own
carriage-return-in-doc = a doc comment may have a carriage return only before a line feed
text-direction = an invisible character here changes the direction in which text is drawn
    .label = U+{ $code }
    .note = the code may look different from what the compiler reads
    .fix = remove the invisible characters
merge-conflict = this merge conflict is not resolved
    .end = it ends here
    .help = keep the lines you want and delete the markers; until then only the first side is checked
frontmatter = frontmatter
    .indented = a frontmatter fence must start its line
    .too-wide = a frontmatter fence may have at most { $limit } dashes
    .language = only one word, the name of a language, may follow the opening fence
    .unclosed = this frontmatter is never closed with a line of `{ $fence }`
    .widths = this frontmatter opens with { $opening } dashes but closes with { $closing }
    .trailing = nothing may follow the closing fence on its line

## Quoted literals

unclosed-string = this string is never closed with `"`
unclosed-raw-string = this raw string is never closed with `{ $closer }`
    .fix = close it here
raw-string-without-quote = a raw string needs `"` after its `#`s
too-many-hashes = this raw string has { $count } `#`s on each side, and the most allowed is { $limit }
unclosed-character = this character is never closed with `'`
string-in-single-quotes = single quotes hold one character, not a string
    .start = the text starts here
empty-character = there is no character between these quotes
overfull-character = there is more than one character between these single quotes
    .compose = use the single character that looks the same
character-needs-escape = between single quotes, this character must be written as an escape
carriage-return-in-literal = a literal may have a carriage return only before a line feed
non-ascii-byte = `{ $character }` is not ASCII, so it cannot stand for a byte
    .encode = write its UTF-8 bytes
nul-in-c-string = a C string cannot hold a zero byte, which would end it
underscore-suffix = a lone `_` cannot follow a literal
suffix-on-quoted-literal = only numbers take a suffix, so `{ $suffix }` cannot follow this literal
bad-escape =
    .lone-backslash = this `\` has nothing to escape
    .unknown = `\{ $character }` is not an escape
    .brace-help = in a format string, a brace is escaped by writing it twice
    .double-backslash = for a backslash, write two
    .short-hex = `\x` needs two hexadecimal digits
    .digit = this escape needs a hexadecimal digit where it has `{ $character }`
    .above-ascii = outside bytes, `\x` goes only up to `\x7f`
    .without-brace = `\u` needs its digits in braces, as in `\u{"{"}e9{"}"}`
    .digit-count = `\u{"{"}…{"}"}` needs one to six hexadecimal digits
    .unclosed = this escape is never closed with `{"}"}`
    .close = close it
    .not-a-scalar = `{ $escape }` is not a Unicode character
    .unicode-in-bytes = bytes cannot be written with `\u`; use `\x`

## Numbers

number-without-digits = this number has no digits after its base
exponent-without-digits = this number's exponent has no digits
digit-outside-base = `{ $digit }` is not a digit in base { $base }
float-not-decimal = a floating-point number can only be written in base 10
upper-case-base = the letter of a number's base must be lower case
integer-too-large = this integer does not fit in 128 bits
float-type = the type `{ $suffix }`
unknown-number-suffix = `{ $suffix }` is not a suffix that this number can have
    .help = a suffix names the number's type, such as { $examples }

## Delimiters

delimiter-unclosed = this `{ $opener }` is never closed
    .before = it is still open at this `{ $found }`
    .end = it is still open at the end of the file
    .fix = add `{ $delimiter }` where the indentation suggests
delimiter-surplus = this `{ $closer }` has nothing to close
    .left-over = which leaves this one without a partner
    .fix = remove it
delimiter-mismatch = `{ $found }` cannot close `{ $opener }`
    .opened = opened here
delimiters-too-deep = delimiters nest more than { $limit } deep here, so what is inside is not checked

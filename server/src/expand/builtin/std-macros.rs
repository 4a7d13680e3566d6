// The standard macros that need no help from the compiler. They accept the documented forms, evaluate their arguments
// as documented and declare the same names. Where the library would call into its private runtime, they use a
// `builtin # operation(…)`, which leaves nothing more to resolve.

mod core {
    macro_rules! panic_2015 {
        () => { builtin # panic("explicit panic") };
        ($payload:expr $(,)?) => { builtin # panic($payload) };
        ($format:expr, $($args:tt)*) => { builtin # panic($crate::format_args!($format, $($args)*)) };
    }

    macro_rules! panic_2021 {
        () => { builtin # panic("explicit panic") };
        ($($format:tt)+) => { builtin # panic($crate::format_args!($($format)+)) };
    }

    macro_rules! unreachable_2015 {
        () => { builtin # panic("unreachable") };
        ($message:expr $(,)?) => { builtin # panic($message) };
        ($format:expr, $($args:tt)*) => {
            builtin # panic($crate::format_args!($crate::concat!("unreachable: ", $format), $($args)*))
        };
    }

    macro_rules! unreachable_2021 {
        () => { builtin # panic("unreachable") };
        ($($format:tt)+) => { builtin # panic($crate::format_args!($($format)+)) };
    }

    macro_rules! todo {
        () => { builtin # panic("not yet implemented") };
        ($($format:tt)+) => { builtin # panic($crate::format_args!($($format)+)) };
    }

    macro_rules! unimplemented {
        () => { builtin # panic("not implemented") };
        ($($format:tt)+) => { builtin # panic($crate::format_args!($($format)+)) };
    }

    macro_rules! assert_eq {
        ($left:expr, $right:expr $(,)?) => { if $left != $right { builtin # panic("the values differ") } };
        ($left:expr, $right:expr, $($format:tt)+) => {
            if $left != $right { builtin # panic($crate::format_args!($($format)+)) }
        };
    }

    macro_rules! assert_ne {
        ($left:expr, $right:expr $(,)?) => { if $left == $right { builtin # panic("the values are equal") } };
        ($left:expr, $right:expr, $($format:tt)+) => {
            if $left == $right { builtin # panic($crate::format_args!($($format)+)) }
        };
    }

    macro_rules! assert_matches {
        ($value:expr, $pattern:pat $(if $guard:expr)? $(,)?) => {
            match $value { $pattern $(if $guard)? => {} _ => builtin # panic("the value does not match") }
        };
        ($value:expr, $pattern:pat $(if $guard:expr)?, $($format:tt)+) => {
            match $value { $pattern $(if $guard)? => {} _ => builtin # panic($crate::format_args!($($format)+)) }
        };
    }

    macro_rules! debug_assert {
        ($($args:tt)*) => { if builtin # debug_assertions() { $crate::assert!($($args)*); } };
    }

    macro_rules! debug_assert_eq {
        ($($args:tt)*) => { if builtin # debug_assertions() { $crate::assert_eq!($($args)*); } };
    }

    macro_rules! debug_assert_ne {
        ($($args:tt)*) => { if builtin # debug_assertions() { $crate::assert_ne!($($args)*); } };
    }

    macro_rules! debug_assert_matches {
        ($($args:tt)*) => { if builtin # debug_assertions() { $crate::assert_matches!($($args)*); } };
    }

    macro_rules! matches {
        ($value:expr, $pattern:pat $(if $guard:expr)? $(,)?) => {
            match $value { $pattern $(if $guard)? => true, _ => false }
        };
    }

    macro_rules! r#try {
        ($result:expr $(,)?) => {
            match $result {
                $crate::result::Result::Ok(value) => value,
                $crate::result::Result::Err(error) => {
                    return $crate::result::Result::Err($crate::convert::From::from(error));
                }
            }
        };
    }

    macro_rules! write {
        ($writer:expr, $($format:tt)*) => { $writer.write_fmt($crate::format_args!($($format)*)) };
        ($($other:tt)*) => { $crate::compile_error!("`write!` takes somewhere to write to, and then a format string") };
    }

    macro_rules! writeln {
        ($writer:expr $(,)?) => { $writer.write_fmt(builtin # format_args_nl("")) };
        ($writer:expr, $($format:tt)*) => { $writer.write_fmt($crate::format_args_nl!($($format)*)) };
        ($($other:tt)*) => { $crate::compile_error!("`writeln!` takes somewhere to write to, and then a format string") };
    }

    macro_rules! ready {
        ($poll:expr) => {
            match $poll {
                $crate::task::Poll::Ready(value) => value,
                $crate::task::Poll::Pending => return $crate::task::Poll::Pending,
            }
        };
    }

    macro_rules! addr_of {
        ($place:expr) => { &raw const $place };
    }

    macro_rules! addr_of_mut {
        ($place:expr) => { &raw mut $place };
    }

    macro_rules! offset_of {
        ($container:ty, $($fields:expr)+ $(,)?) => { builtin # offset_of($container, $($fields)+) };
    }

    macro_rules! pin {
        ($value:expr $(,)?) => { builtin # pin($value) };
    }

    macro_rules! join {
        ($($future:expr),+ $(,)?) => { builtin # join($($future),+) };
    }

    macro_rules! iter {
        ($($closure:tt)*) => { builtin # iter($($closure)*) };
    }

    macro_rules! type_ascribe {
        ($value:expr, $type:ty) => { builtin # type_ascribe($value, $type) };
    }

    macro_rules! deref {
        ($pattern:pat) => { builtin # deref($pattern) };
    }

    macro_rules! wrap_binder {
        ($value:expr) => { builtin # wrap_binder($value) };
        ($value:expr; $type:ty) => { builtin # wrap_binder($value; $type) };
    }

    macro_rules! unwrap_binder {
        ($value:expr) => { builtin # unwrap_binder($value) };
        ($value:expr; $type:ty) => { builtin # unwrap_binder($value; $type) };
    }
}

mod alloc {
    macro_rules! vec {
        () => { $crate::vec::Vec::new() };
        ($element:expr; $length:expr) => { builtin # vec_repeat($element, $length) };
        ($($element:expr),+ $(,)?) => { builtin # vec($($element),+) };
    }

    macro_rules! format {
        ($($format:tt)*) => { $crate::fmt::format(::core::format_args!($($format)*)) };
    }
}

mod std {
    macro_rules! print {
        ($($format:tt)*) => { builtin # print($crate::format_args!($($format)*)) };
    }

    macro_rules! println {
        () => { builtin # print(builtin # format_args_nl("")) };
        ($($format:tt)+) => { builtin # print($crate::format_args_nl!($($format)+)) };
    }

    macro_rules! eprint {
        ($($format:tt)*) => { builtin # eprint($crate::format_args!($($format)*)) };
    }

    macro_rules! eprintln {
        () => { builtin # eprint(builtin # format_args_nl("")) };
        ($($format:tt)+) => { builtin # eprint($crate::format_args_nl!($($format)+)) };
    }

    macro_rules! dbg {
        () => { builtin # dbg() };
        ($value:expr $(,)?) => { builtin # dbg($value) };
        ($($value:expr),+ $(,)?) => { ($(builtin # dbg($value),)+) };
    }

    macro_rules! thread_local {
        () => {};
        ($(#[$attribute:meta])* $visibility:vis static $name:ident: $type:ty = const $value:block $(; $($rest:tt)*)?) => {
            $(#[$attribute])*
            $visibility const $name: $crate::thread::LocalKey<$type> = builtin # thread_local(const $value);
            $($crate::thread_local!($($rest)*);)?
        };
        // The value comes from a function without parameters, so the type has no lifetime to leave out.
        ($(#[$attribute:meta])* $visibility:vis static $name:ident: $type:ty = $value:expr $(; $($rest:tt)*)?) => {
            $(#[$attribute])*
            $visibility const $name: $crate::thread::LocalKey<$type> = builtin # thread_local((|| $value) as fn() -> $type);
            $($crate::thread_local!($($rest)*);)?
        };
    }

    macro_rules! hash_map {
        ($($key:expr => $value:expr),* $(,)?) => { $crate::collections::HashMap::from([$(($key, $value)),*]) };
    }

    macro_rules! const_error {
        ($kind:expr, $message:expr $(,)?) => { const { builtin # const_error($kind, $message) } };
    }

    // Stands for `is_x86_feature_detected!` and its relatives for the other architectures.
    macro_rules! is_feature_detected {
        ($feature:tt $(,)?) => { builtin # is_feature_detected($feature) };
    }
}

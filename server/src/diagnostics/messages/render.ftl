render-call = in this call of `{ $name }`
render-numbered-call = call { $number }, of `{ $name }`
render-numbered-definition = call { $number } expands this macro
render-origin = this code was written by `{ $name }`; `spanwise check --macro-backtrace` shows every call on the way

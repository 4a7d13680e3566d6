import { checkErrors } from "../support/checker";

describe("validation of jumps", () => {
  it("wants a loop around `break` and `continue`", () => {
    checkErrors(`
macro_rules! leave { () => { break } }
fn f() {
    continue;
//  ^^^^^^^^ error[E0268]: there is no loop around this \`continue\`
    loop { leave!(); for _ in { break; 0..1 } {} }
    loop { || break; }
//            ^^^^^ error[E0267]: \`break\` cannot reach a loop outside its closure or \`async\` block
}
`);
  });

  it("wants a label where the target is in doubt", () => {
    checkErrors(`
fn f() {
    loop { 'a: { break; } 'b: { loop { break; } break 'b; } }
//               ^^^^^ error[E0695]: inside a labelled block, \`break\` has to name its target
    while break {} 'c: while break 'c {}
//        ^^^^^ error[E0590]: in the condition of a \`while\`, \`break\` has to name its loop
}
`);
  });

  it("checks what the target can do", () => {
    checkErrors(`
fn f() {
    'a: for _ in 0..1 { loop { break 1; break 'a 1; } }
//                                      ^^^^^^^^^^ error[E0571]: a \`for\` loop has no value for \`break\` to give
    'b: { continue 'b; break 'b 1; };
//        ^^^^^^^^^^^ error[E0696]: a block runs once, so it cannot be continued
}
`);
  });

  it("finds the target from each link of a long chain", () => {
    checkErrors(`
async fn f(a: bool) {
    loop { ${"if a { break; } else if a { return f(a).await; } else ".repeat(10_000)} {} }
    if a { continue; }
//         ^^^^^^^^ error[E0268]: there is no loop around this \`continue\`
}
`);
  });

  it("wants a function around `return`", () => {
    checkErrors(`
const A: u8 = return 1;
//            ^^^^^^^^ error[E0572]: a constant has no function to return from
type L = [u8; return 1];
//            ^^^^^^^^ error[E0572]: a constant has no function to return from
const B: fn() -> u8 = || return 1;
thread_local! { static C: u8 = return 1; }
`);
  });
});

import { checkErrors } from "../support/checker";

describe("names around a call that fails", () => {
  it("reports a missing macro whose name is among its arguments", () => {
    checkErrors(`
fn f(error: u8) { error!("{}", error); }
//                ^^^^^ error: no macro named \`error\` is in scope here
`);
  });

  it("reports a missing macro inside a built-in one", () => {
    checkErrors(`
fn f() { concat!(version!(), line!()); }
//               ^^^^^^^ error: no macro named \`version\` is in scope here
`);
  });
});

describe("an import of what a macro and a glob both import", () => {
  it("is as visible as the glob", () => {
    checkErrors(`
mod outer {
    mod inner { pub struct Unit; }
    macro_rules! import { () => { use inner::Unit; } }
    pub use inner::*;
    import!();
    pub use Unit as Renamed;
}
fn f(_: outer::Renamed) {}
`);
  });
});

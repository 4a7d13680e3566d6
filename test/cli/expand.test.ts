import assert from "node:assert/strict";
import { spanwise } from "../support/command";
import { cargoManifest, Folder } from "../support/folders";

const MAIN = `macro_rules! double { ($e:expr) => {{ let n = $e; n + n }}; }
macro_rules! plus { ($a:expr, $b:expr) => {{ let n = double!($a); n + $b }}; }
mod shapes;
fn main() {
    let n = 1;
    println!("{}", plus!(2, n));
}
`;
const SHAPES = `//! Shapes.
#[derive(Clone, Debug)]
pub struct Square(u8);
impl Square {
    pub fn side(&self) -> u8 { double!(self.0) }
    #[cfg(any())]
    pub fn never() {}
}
`;

describe("spanwise expand", () => {
  let folder: Folder;
  before(() => (folder = new Folder({ "main.rs": MAIN, "shapes.rs": SHAPES })));
  after(() => folder.remove());

  const run = (...args: string[]) => spanwise(folder.root, ["expand", ...args]);
  function expand(...flags: string[]) {
    const { status, stdout, stderr } = run("main.rs", ...flags);
    assert.deepEqual({ status, stderr }, { status: 0, stderr: "" });
    return stdout;
  }

  it("prints the crate with modules inlined, and renames only what would collide", () => {
    assert.equal(
      expand(),
      `macro_rules! double { ($e:expr) => {{ let n = $e; n + n }}; }

macro_rules! plus { ($a:expr, $b:expr) => {{ let n = double!($a); n + $b }}; }

mod shapes {
    //! Shapes.
    #[derive(Clone, Debug)]
    pub struct Square(u8);

    impl Square {
        pub fn side(&self) -> u8 {
            {
                let n = self.0;
                n + n
            }
        }
    }
}

fn main() {
    let n = 1;
    println!("{}", {
        let n_1 = {
            let n = 2;
            n + n
        };
        n_1 + n
    });
}
`,
    );
  });

  it("prints one item, which may be in an impl", () => {
    assert.equal(expand("--item", "crate::shapes::Square"), "#[derive(Clone, Debug)]\npub struct Square(u8);\n");
    assert.match(expand("--item", "shapes::Square::side"), /^pub fn side[^]*n \+ n\n {4}\}\n\}\n$/);
  });

  it("prints the call at a place, or else the item there", () => {
    assert.equal(expand("--at", "shapes.rs:5:40"), "{\n    let n = self.0;\n    n + n\n}\n");
    assert.match(expand("--at", "shapes.rs:5:6"), /^pub fn side/);
    assert.match(run("--at", "main.rs:6:20").stdout, /^\{\n +let n_1 = \{/);
  });

  it("stops after some steps", () => {
    assert.equal(expand("--at", "main.rs:6:20", "--steps", "0"), "plus!(2, n)\n");
    assert.equal(expand("--at", "main.rs:6:20", "--steps", "1"), "{\n    let n_1 = double!(2);\n    n_1 + n\n}\n");
    assert.match(expand("--steps", "1"), /let n = self\.0;[^]*let n_1 = double!\(2\);/);
  });

  it("shows contexts", () => {
    assert.equal(
      expand("--at", "main.rs:6:20", "--hygiene"),
      `{
    let n_1/*#1*/ = {
        let n/*#2*/ = 2;
        n/*#2*/ + n/*#2*/
    };
    n_1/*#1*/ + n
}

// #1: plus! called at main.rs:6:20
// #2: double! called at main.rs:2:54
`,
    );
  });

  it("unfolds the standard macros and derives on request", () => {
    const text = expand("--std");
    assert.doesNotMatch(text, /println|derive\(/);
    assert.match(text, /impl ::core::clone::Clone for Square[^]*impl ::core::fmt::Debug for Square[^]*format_args_nl!/);
  });

  it("prints what it can of a crate with errors, and reports them apart", () => {
    folder.write("broken.rs", "macro_rules! one { () => { 1 } }\nfn main() { one!(); one!(x); }");
    const { status, stdout, stderr } = run("broken.rs");
    assert.equal(status, 1);
    assert.match(stdout, /\n {4}1;\n {4}one!\(x\);\n/);
    assert.match(stderr, /^error: [^]*broken.rs:2:26/);
  });

  it("takes the edition, and the target and features of a Cargo project", () => {
    folder.write("old.rs", "fn async() {}");
    assert.equal(run("old.rs", "--edition", "2015").stdout, "fn async() {}\n");
    folder.write("app/Cargo.toml", cargoManifest("app", "[features]\nextra = []\n"));
    folder.write("app/src/lib.rs", '#[cfg(feature = "extra")] pub fn extra() {}\npub fn plain() {}');
    folder.write("app/src/main.rs", "fn main() {}");
    const { stdout, stderr } = run("app", "--untrusted");
    assert.equal(stdout, "pub fn plain() {}\n");
    assert.match(stderr, /choose another target/);
    assert.match(run("app", "--untrusted", "--lib", "--features", "extra").stdout, /^pub fn extra/);
    assert.equal(run("app", "--untrusted", "--bin", "app").stdout, "fn main() {}\n");
  });

  it("says what it cannot find", () => {
    for (const [args, reason] of [
      [["main.rs", "--item", "shapes::Circle"], /no item `shapes::Circle`/],
      [["main.rs", "--at", "other.rs:1:1"], /no crate of this project includes/],
      [["main.rs", "--at", "main.rs"], /FILE:LINE:COLUMN/],
      [["main.rs", "--steps", "many"], /whole number/],
      [["absent.rs"], /absent\.rs/],
    ] as const) {
      const { status, stdout, stderr } = run(...args);
      assert.deepEqual([status, stdout], [2, ""]);
      assert.match(stderr, reason);
    }
  });
});

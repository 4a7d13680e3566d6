import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { spanwise } from "../support/command";
import { Folder } from "../support/folders";
import { describeWith } from "../support/suites";

const PROGRAMS = path.join(__dirname, "programs");
const NAMES = fs.readdirSync(PROGRAMS).map((file) => path.basename(file, ".rs"));

describeWith("rustc", "spanwise expand keeps the meaning", () => {
  let folder: Folder;
  before(() => (folder = new Folder()));
  after(() => folder.remove());

  function run(program: string, args: string[], env = {}) {
    const result = spawnSync(program, args, { cwd: folder.root, encoding: "utf8", env: { ...process.env, ...env } });
    assert.equal(result.status, 0, result.stderr ?? String(result.error));
    return result.stdout;
  }

  /** What the program prints, as it is written and as it is expanded. */
  function outputs(location: string, source: string, rustcArgs: string[], env = {}) {
    const expanded = spanwise(folder.root, ["expand", location]);
    assert.equal(expanded.status, 0, expanded.stderr);
    folder.write("elsewhere/expanded.rs", expanded.stdout);
    const [written, printed] = [source, "elsewhere/expanded.rs"].map((file) => {
      run("rustc", [file, "-Awarnings", "-o", "program.exe", ...rustcArgs], env);
      return run(folder.path("program.exe"), []);
    });
    return { written, printed, text: expanded.stdout };
  }

  describe("of programs with traps", () => {
    let result: ReturnType<typeof outputs>;
    // As modules of one crate they take two runs of rustc.
    before(function () {
      this.timeout(120_000);
      fs.cpSync(PROGRAMS, folder.root, { recursive: true });
      const calls = NAMES.map((name) => `println!("== ${name}"); ${name}::main();`);
      folder.write("main.rs", `${NAMES.map((name) => `mod ${name};`).join("\n")}\nfn main() { ${calls.join("\n")} }`);
      result = outputs("main.rs", "main.rs", ["--edition=2024"]);
    });

    for (const [index, name] of NAMES.entries()) {
      it(name.replaceAll("_", " "), () => {
        const [written, printed] = [result.written, result.printed].map((text) => text.split(/^== /m)[index + 1]);
        assert.match(written, new RegExp(`^${name}\\n.`));
        assert.equal(printed, written);
      });
    }

    it("leaves no call of their macros", () => {
      const defined = [...result.text.matchAll(/macro_rules! (\w+)/g)].map(([, name]) => name);
      const code = result.text
        .replace(/^( *)macro_rules! \w+ \{(.*\}$|[^]*?^\1\})/gm, "")
        .replace(/stringify!.*|".*"/g, "");
      assert.deepEqual(
        defined.filter((name) => new RegExp(`\\b${name}!`).test(code)),
        [],
      );
    });
  });

  it("of the macros of a crate of another edition", () => {
    const crates = [
      { root_module: "old.rs", edition: "2015", deps: [], is_workspace_member: false },
      { root_module: "new.rs", edition: "2024", deps: [{ crate: 0, name: "renamed" }] },
    ];
    folder.write("rust-project.json", JSON.stringify({ crates }));
    folder.write(
      "old.rs",
      `pub fn try(n: u8) -> u8 { n + 1 }
      #[macro_export(local_inner_macros)]
      macro_rules! outer { ($e:expr) => { inner!($e) } }
      #[macro_export]
      macro_rules! inner { ($e:expr) => {{ let async = $crate::try($e); 'gen: loop { break 'gen async; } }} }
      #[macro_export]
      macro_rules! items { () => {
          mod made {
              use local::NUMBER;
              use std::fmt::Debug;
              pub trait Old { fn take(u8) -> u8 { NUMBER + ::local::NUMBER } }
              impl Old for () {}
              pub fn show(value: &(Debug + Send)) { match 3 { 1...5 => println!("{:?}", value), _ => panic!("{") } }
              extern "C" { pub fn abs(n: i32) -> i32; }
              #[no_mangle] pub fn made_by_an_old_macro() { ::std::mem::drop(1) }
          }
      } }`,
    );
    folder.write(
      "new.rs",
      `mod local { pub const NUMBER: u8 = 4; }
      renamed::items!();
      fn main() { made::show(&(renamed::outer!(1), <() as made::Old>::take(0), unsafe { made::abs(-3) })); }`,
    );
    run("rustc", ["old.rs", "--crate-type=lib", "-Awarnings"]);
    const { written, printed } = outputs(".", "new.rs", ["--edition=2024", "--extern=renamed=libold.rlib"]);
    assert.deepEqual([written, printed], ["(2, 8, 3)\n", "(2, 8, 3)\n"]);
  });

  it("of the items and generic parameters of a `macro`", () => {
    folder.write(
      "opaque.rs",
      `#![feature(decl_macro)]
      mod home { pub fn value() -> u8 { 1 } pub macro fetch() { value() } }
      macro define($name:ident, $T:ident) {
          fn helper() -> u8 { 10 }
          struct Unit;
          fn $name<T: Into<u8>, $T: Into<u8>>(a: T, b: $T) -> u8 { let Unit = Unit; helper() + a.into() + b.into() }
      }
      fn helper() -> u8 { 100 }
      fn value() -> u8 { 2 }
      define!(first, T);
      define!(second, U);
      fn main() { println!("{} {} {}", first(1, true) + second(2, 3), helper(), home::fetch!() + value()); }`,
    );
    const { written, printed } = outputs("opaque.rs", "opaque.rs", ["--edition=2024"], { RUSTC_BOOTSTRAP: "1" });
    assert.deepEqual([written, printed], ["27 100 3\n", "27 100 3\n"]);
  });
});

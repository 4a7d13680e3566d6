import assert from "node:assert/strict";
import { spanwise } from "../support/command";
import { cargoManifest, Folder } from "../support/folders";

const LIBRARY = "#[cfg(not(loom))] fn a() { first; }\n#[cfg(not(has_wide))] fn b() { second; }\n";

/** The unknown names that are found while the build script has not run. */
function namesFoundWith(files: Record<string, string>) {
  const manifest = cargoManifest(
    "app",
    files["probe/src/lib.rs"] ? '[build-dependencies]\nprobe = { path = "probe" }\n' : "",
  );
  const folder = new Folder({ "Cargo.toml": manifest, "src/lib.rs": LIBRARY, ...files });
  const { stdout, stderr } = spanwise(folder.root, ["check", "--untrusted", "--message-format=short"]);
  folder.remove();
  return (stdout + stderr).match(/(?<=`)(first|second)(?=`)/g) ?? [];
}

describe("the options of a build script that has not run", () => {
  it("are those whose names it spells", () => {
    assert.deepEqual(namesFoundWith({ "build.rs": 'fn main() { println!("cargo:rustc-cfg=has_wide"); }' }), ["first"]);
  });

  it("include those that its dependencies spell", () => {
    const probe = {
      "probe/Cargo.toml": cargoManifest("probe"),
      "probe/src/lib.rs": 'pub fn run() { println!("cargo:rustc-cfg=has_wide"); }',
    };
    assert.deepEqual(namesFoundWith({ "build.rs": "fn main() { probe::run(); }", ...probe }), ["first"]);
  });

  it("may be any if it computes them", () => {
    assert.deepEqual(
      namesFoundWith({ "build.rs": 'fn main() { let name = ""; println!("cargo:rustc-cfg={name}"); }' }),
      [],
    );
  });
});

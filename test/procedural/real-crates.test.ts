import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { CRATES, SHARED, missingCrates } from "../support/debian-crates";
import { cargoManifest, write } from "../support/folders";
import { describeWith } from "../support/suites";
import { check, marked, primaryOf, type Finding } from "./support";

const FIRST_BUILD_MS = 600_000;

const FILES = {
  ".cargo/config.toml": `[source.crates-io]\nreplace-with = "debian"\n[source.debian]\ndirectory = ${JSON.stringify(CRATES)}\n`,
  "Cargo.toml": cargoManifest(
    "real",
    `[dependencies]
serde = { version = "1", features = ["derive"] }
thiserror = "*"
tokio = { version = "1", features = ["macros", "rt"] }
[workspace]`,
  ),
  "src/bin/correct.rs": `
use serde::{Deserialize, Serialize};
use std::{borrow::Cow, collections::HashMap};

/// Settings.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Settings<'a, T: Default = u8> {
    #[serde(borrow)]
    name: Cow<'a, str>,
    #[serde(default = "seven")]
    r#type: u8,
    #[cfg(any())]
    gone: Missing<u8, u8>,
    #[cfg_attr(all(), serde(rename = "é"))]
    map: HashMap<String, Vec<Vec<T>>>,
}

fn seven() -> u8 { 7 }

macro_rules! message {
    ($name:ident: $payload:ty) => {
        #[derive(Serialize, Deserialize)]
        #[serde(tag = "t", content = "c")]
        pub enum $name { Empty, Full($payload), Named { inner: Box<$crate::$name> } }
    };
}
message!(Message: Vec<u8>);

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("reading failed: {0}")]
    Read(#[from] std::io::Error),
    #[error("{name:?} is over {}", .limit + 1)]
    Large { name: String, limit: u8, unshown: u8 },
    #[error(transparent)]
    Other(std::fmt::Error),
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Failure> {
    let (a, b) = tokio::join!(async { 1 }, async { 2 });
    tokio::select! { mut n = async { a } => { n += b; println!("{n}") } else => {} }
    Ok(())
}`,
  "src/bin/attribute.rs": '#[derive(serde::Serialize)] pub struct S { #[serde(renam = "x")] a: u8 }\nfn main() {}',
  "src/bin/string.rs":
    '#[derive(serde::Deserialize)] pub struct S { #[serde(default = "sevn")] pub a: u8 }\nfn main() {}',
  "src/bin/body.rs":
    '#[tokio::main(flavor = "current_thread")]\nasync fn main() { let total = 1; println!("{}", total + totl); }',
};

function describeRealCrates(title: string, body: () => void) {
  if (!missingCrates) describeWith("cargo", title, body);
  else describe.skip(`${title} (${missingCrates})`, body);
}

describeRealCrates("serde, thiserror and tokio", () => {
  let found: Finding[];
  const inFile = (name: string) =>
    found.filter((each) => path.basename(primaryOf(each).file_name) === name).map(marked);

  before(function () {
    this.timeout(FIRST_BUILD_MS);
    const folder = path.join(SHARED, "project");
    const isStale = ([name, text]: [string, string]) =>
      !fs.existsSync(path.join(folder, name)) || fs.readFileSync(path.join(folder, name), "utf8") !== text;
    write(folder, Object.fromEntries(Object.entries(FILES).filter(isStale)));
    const result = check(folder, [], { SPANWISE_CACHE_DIR: path.join(SHARED, "cache"), CARGO_NET_OFFLINE: "true" });
    assert.doesNotMatch(result.stderr, /warning/);
    found = result.found;
  });

  it("finds nothing in correct code", () => assert.deepEqual(inFile("correct.rs"), []));
  it("underlines a misspelt option of a derive", () => assert.deepEqual(inFile("attribute.rs"), ["error renam"]));
  it("underlines a name that a derive takes from a string", () =>
    assert.deepEqual(inFile("string.rs"), ['E0425 "sevn"']));
  it("finds an unknown name under `#[tokio::main]`", () => assert.deepEqual(inFile("body.rs"), ["E0425 totl"]));
});

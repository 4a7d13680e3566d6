import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { parse } from "@fluent/syntax";
import { LINT_DOCS, withCurrentList } from "../../scripts/lint-docs";
import { documentationUrl, explain } from "../../server/src/lint/explain";
import { declaredLints, findLint, lintNames } from "../../server/src/lint/registry";
import { english } from "../support/english";
import { diagnosticsWith } from "./support";

const SOURCE = path.join(__dirname, "../../server/src");

function sourceFiles(extension: string) {
  return fs
    .readdirSync(SOURCE, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(extension) && !file.startsWith("generated"))
    .map((file) => fs.readFileSync(path.join(SOURCE, file), "utf8"));
}

function matchesInSource(pattern: RegExp) {
  return new Set(sourceFiles(".ts").flatMap((text) => [...text.matchAll(pattern)].map((match) => match[1])));
}

describe("lint declarations", () => {
  for (const { name, example, exampleEdition = 2024, exampleDependency } of declaredLints().values()) {
    it(`the example of ${name} triggers it, and has no error`, () => {
      const fixture =
        `//- /lib.rs edition:${exampleEdition} deps:dependency\n${example.replace("<U+202E>", "\u202e")}\n` +
        `//- /dependency.rs crate:dependency external\n${exampleDependency ?? ""}`;
      const diagnostics = diagnosticsWith(fixture, { lintLevels: [{ name, level: "warn", origin: "spanwise.toml" }] });
      assert.ok(diagnostics.some(({ lint }) => lint === name));
      assert.ok(diagnostics.every(({ severity }) => severity === "warning"));
    });
  }

  it("docs/lints.md is current", () => {
    const page = fs.readFileSync(LINT_DOCS, "utf8").replaceAll("\r\n", "\n");
    assert.ok(page === withCurrentList(page), "run `npm run lint-docs`");
  });

  it("offers rustc's lints and groups for attributes, but not ours", () => {
    const names = lintNames();
    for (const name of ["dead_code", "unused", "unused_imports", "warnings"]) assert.ok(names.includes(name), name);
    assert.ok(!names.some((name) => name.includes("::")));
  });
});

describe("explanations", () => {
  it("cover every error code in the source", () => {
    const codes = [...matchesInSource(/"(E0\d{3})"/g)];
    assert.ok(codes.includes("E0425"));
    assert.deepEqual(
      codes.filter((code) => !explain(code)),
      [],
    );
  });

  it("cover every lint in the source", () => {
    const names = [...matchesInSource(/\blint\(\s*"([\w:]+)"/g)];
    assert.ok(names.includes("unused_imports"));
    assert.deepEqual(
      names.filter((name) => !findLint(name)),
      [],
    );
  });

  it("accept other spellings, groups and old names", () => {
    assert.equal(explain("e0425")?.id, "E0425");
    assert.equal(explain("while-true")?.id, "while_true");
    assert.match(english.format(explain("nonstandard_style")!.text), /`non_snake_case`/);
    assert.match(english.format(explain("bare_trait_object")!.text), /`bare_trait_objects`/);
    assert.equal(explain("constructor"), undefined);
  });

  it("give both defaults of a lint that changes with the edition", () => {
    assert.match(english.format(explain("static_mut_refs")!.text), /`warn` by default and `deny` from edition 2024/);
  });

  it("link to Rust's documentation only for what it has", () => {
    assert.equal(documentationUrl("E0425"), "https://doc.rust-lang.org/error_codes/E0425.html");
    assert.match(documentationUrl("unsafe_code")!, /allowed-by-default\.html#unsafe-code$/);
    assert.equal(documentationUrl("spanwise::repeated_evaluation"), undefined);
  });
});

describe("messages", () => {
  it("are all used", () => {
    const used = matchesInSource(/"([a-z][\w-]*(?:\.[\w-]+)?)"/g);
    const slugs = sourceFiles(".ftl")
      .flatMap((text) => parse(text, {}).body)
      .flatMap((entry) => {
        if (entry.type !== "Message") return [];
        const { id, value, attributes } = entry;
        return [...(value ? [id.name] : []), ...attributes.map((attribute) => `${id.name}.${attribute.id.name}`)];
      });
    assert.ok(slugs.includes("unused-variable.prefix"));
    assert.deepEqual(
      slugs.filter((slug) => !used.has(slug)),
      [],
    );
  });
});

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import manifest from "../../client/package.json";
import root from "../../package.json";
import { readSettings } from "../../server/src/lsp/settings";

const CLIENT_SETTINGS = ["spanwise.server.path", "spanwise.trace.server"];
const OTHER_VALUES: Record<string, (value: unknown) => unknown> = {
  number: () => 5,
  boolean: (value) => !value,
  string: (value) => (value === "auto" ? "off" : "2018"),
  array: () => ["x"],
};

/** The settings section in which only the one dotted name is set. */
const sectionWith = (name: string, value: unknown) =>
  name
    .split(".")
    .slice(1)
    .reduceRight((inner, key) => ({ [key]: inner }), value);

describe("the extension's manifest", () => {
  const settings = Object.entries(manifest.contributes.configuration.properties);

  it("has the package's version", () => {
    assert.equal(manifest.version, root.version);
  });

  it("gives the server's defaults, and no setting that the server ignores", () => {
    for (const [name, { type, default: value }] of settings.filter(([name]) => !CLIENT_SETTINGS.includes(name))) {
      assert.deepEqual(readSettings(sectionWith(name, value)), readSettings(undefined), name);
      assert.deepEqual(readSettings(sectionWith(name, { wrong: "type" })), readSettings(undefined), name);
      assert.notDeepEqual(readSettings(sectionWith(name, OTHER_VALUES[type](value))), readSettings(undefined), name);
    }
  });

  it("has each setting and command in the documentation", () => {
    const docs = fs.readFileSync(path.join(__dirname, "../../docs/editors.md"), "utf8");
    const names = [...settings.map(([name]) => name), ...manifest.contributes.commands.map(({ title }) => title)];
    assert.deepEqual(
      names.filter((name) => !docs.includes(name)),
      [],
    );
  });
});

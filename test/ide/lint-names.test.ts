import assert from "node:assert/strict";
import { lintNameAt } from "../../server/src/ide/lint-names";
import { cursorAt } from "../../server/src/ide/ranges";
import { SourceMap } from "../../server/src/span/source-map";

const nameAt = (text: string) =>
  lintNameAt(cursorAt(new SourceMap("/lib.rs", text.replace("|", ""), "workspace"), text.indexOf("|")))?.name;

describe("the lint name at a cursor", () => {
  it("is found in every level attribute, finished or not", () => {
    assert.equal(nameAt("#[allow(|"), "");
    assert.equal(nameAt("#![deny(unused, while|_true)]"), "while_true");
    assert.equal(nameAt('#[expect(reason = "a, (b)", clippy::a|ll)]'), "clippy::all");
    assert.equal(nameAt("#[cfg_attr(all(a, b), warn(\r\n  one, // why\r\n  two|\r\n))]"), "two");
  });

  it("is not found elsewhere", () => {
    for (const text of [
      "allow(a|)",
      "#[disallow(a|)]",
      "#[allow(a)] fn f(b|)",
      '#[allow(a, reason = "b|")]',
      "#[cfg(a|)]",
    ]) {
      assert.equal(nameAt(text), undefined, text);
    }
  });
});

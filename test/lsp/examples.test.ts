import assert from "node:assert/strict";
import path from "node:path";
import { REPOSITORY, spanwise } from "../support/command";

describe("examples/mistakes", () => {
  it("has exactly the four mistakes that it describes", () => {
    const { status, stdout } = spanwise(REPOSITORY, ["check", "examples/mistakes", "--message-format=json"]);
    const found = stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).message)
      .filter((message) => message?.spans.length > 0)
      .map(({ level, code, spans }) => {
        const { file_name, text } = spans.find((span: { is_primary: boolean }) => span.is_primary);
        const marked = [...text[0].text].slice(text[0].highlight_start - 1, text[0].highlight_end - 1).join("");
        return `${path.basename(file_name)} ${code?.code ?? level} ${marked}`;
      });
    assert.deepEqual(found.sort(), [
      "backtrace.rs E0425 lenght",
      "format_string.rs E0425 geust",
      "hygiene.rs E0425 count",
      "no_rule.rs error :",
    ]);
    assert.equal(status, 1);
  });
});

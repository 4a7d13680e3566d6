import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import type { Analysis } from "../../server/src/analysis/analysis";
import type { TextChange } from "../../server/src/span/edited-text";
import { diagnosticsOf } from "../support/checker";
import { everythingAbout } from "../support/comparison";
import { analysisOf, parseFixture } from "../support/fixture";

const MAX_SAMPLE_LENGTH = 1500;
const EDITS_PER_SAMPLE = 5;
/** A sample this small that takes this long has met a loop. */
const HANG_MS = 10_000;
const LEXEME = /\w+|"(?:[^"\\\n]|\\.)*"|[^\w\s]/gu;
const STRAYS = [
  ..."{}()[]<>;,:.!#$&|*+=?@'\"\\",
  "::",
  "=>",
  "->",
  "..",
  "/*",
  "//",
  "///",
  "r#",
  "\r",
  "\u{1F980}",
  "\u00A0",
  "0x",
  "1e",
  "'a",
];
const WORDS =
  "fn impl mod use pub let if else match self Self super crate const async unsafe dyn where macro_rules! $crate".split(
    " ",
  );

export interface Failure {
  readonly error: unknown;
  readonly edition: string;
  /** The text before the last change, and that change. */
  readonly before: string;
  readonly change: TextChange;
}

/** Runs of whole items from the Rust files under some folders, without their comments. */
export function samplesUnder(folders: readonly string[]) {
  const files = folders.flatMap((folder) =>
    fs.readdirSync(folder, { recursive: true, withFileTypes: true }).flatMap((entry) => {
      const file = path.join(entry.parentPath, entry.name);
      return entry.isFile() && file.endsWith(".rs") && !file.includes(`${path.sep}target${path.sep}`) ? [file] : [];
    }),
  );
  return files.sort().flatMap((file) => {
    const samples = [""];
    for (const item of fs
      .readFileSync(file, "utf8")
      .replace(/^\s*\/\/.*\n/gm, "")
      .split(/(?<=^\}\n|^\S.*;\n)/m)) {
      if (samples.at(-1)!.length + item.length > MAX_SAMPLE_LENGTH) samples.push("");
      samples[samples.length - 1] += item.slice(0, 2 * MAX_SAMPLE_LENGTH);
    }
    // A file of tables must not crowd the others out.
    return samples.filter(Boolean).slice(0, 20);
  });
}

/**
 * Damages samples step by step. After each step, the edited analysis must not throw or hang, must keep its spans inside
 * the file, and must agree with a fresh one.
 */
export function* fuzz(samples: readonly string[], inputs: number, seed: number): Generator<Failure> {
  const random = generator(seed);
  for (let done = 0; done < inputs;) {
    const edition = random.pick(["2015", "2018", "2021", "2024"]);
    const start = (text: string) => {
      const fixture = parseFixture(`//- /lib.rs edition:${edition}\n`);
      fixture.files.set("/lib.rs", text);
      return analysisOf(fixture);
    };
    let text = random.pick(samples);
    const edited = start("");
    edited.openFile("/lib.rs", text);
    for (let step = 0; step < EDITS_PER_SAMPLE && done < inputs; step++, done++) {
      const before = text;
      const change = mutation(text, random);
      text = text.slice(0, change.start) + change.text + text.slice(change.end);
      // The searches behind some suggestions read the whole standard index, so only some inputs pay for them.
      const isThorough = done % 100 === 0;
      const answers = (analysis: Analysis) =>
        diagnosticsOf(analysis).map((each) =>
          everythingAbout(each, isThorough ? each.suggestions : each.readySuggestions),
        );
      try {
        const began = performance.now();
        if (step === 0) diagnosticsOf(edited);
        edited.editFile("/lib.rs", change);
        assert.deepEqual(answers(edited), answers(start(text)));
        assert.ok(performance.now() - began < HANG_MS, "the analysis hung");
      } catch (error) {
        yield { error, edition, before, change };
        step = EDITS_PER_SAMPLE;
      }
    }
  }
}

function mutation(text: string, random: ReturnType<typeof generator>): TextChange {
  const lexemes = [...text.matchAll(LEXEME)];
  if (lexemes.length === 0) return { start: 0, end: 0, text: random.pick(WORDS) };
  const { index: start, 0: lexeme } = random.pick(lexemes);
  const end = start + lexeme.length;
  const other = random.pick([random.pick(lexemes)[0], random.pick(STRAYS), random.pick(WORDS)]);
  const { index: from } = random.pick(lexemes);
  return random.pick([
    { start, end, text: "" },
    { start, end, text: "" },
    { start, end, text: other },
    { start, end, text: other },
    { start, end: start, text: `${other} ` },
    { start: end, end, text: other },
    { start, end: start, text: text.slice(from, from + 40) },
    { start, end: Math.min(text.length, end + 30), text: "" },
    { start: start + (lexeme.length >> 1), end: text.length, text: "" },
  ]);
}

/** A xorshift sequence. */
function generator(seed: number) {
  let state = seed * 2654435761 || 1;
  return {
    pick<Element>(list: readonly Element[]) {
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      return list[(state >>> 0) % list.length];
    },
  };
}

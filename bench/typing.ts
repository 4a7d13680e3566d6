// Our server beside rust-analyzer, over LSP, on three real files.
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Client, spanwise, type Server } from "./client";
import { figure, median, percentile, printTable, verdict } from "./figures";
import { SUBJECTS, projectOf, rustAnalyzer, type Subject } from "./setup";

const STARTS = 3;
const UNTIMED_EDITS = 6;
const TIMED_EDITS = 30;
/** The gap between keystrokes of a fast typist. */
const PAUSE_MS = 150;

/** Each edit is made and taken back in turn, which turns one unknown name on and off. */
export const EDITS = [
  {
    measure: "edit in a function body",
    share: 1 / 10,
    right: "let _probe = 1; let _ = _probe; ",
    wrong: "let _probe = 1; let _ = _probex; ",
  },
  { measure: "rename an item", share: 1 / 5, right: "fn bench_renamed(", wrong: "fn bench_renamedx(" },
  { measure: "edit a macro's definition", share: 1 / 3, right: "{ bench_item() }", wrong: "{ bench_itemx() }" },
  { measure: "rename an import", share: 1 / 5, right: "as bench_alias;", wrong: "as bench_aliasx;" },
];

const APPENDIX = `
fn bench_item() {}
fn bench_renamed() {}
macro_rules! bench_macro { () => { bench_item() }; }
fn bench_exported() {}
use self::bench_exported as bench_alias;
fn bench_user() { bench_renamed(); bench_macro!(); bench_alias(); }
`;

/** The file with the probes in it, and the first of them wrong. */
export function withProbes(text: string, inside: string) {
  const body = text.indexOf("{\n", text.indexOf(inside)) + 1;
  return text.slice(0, body) + EDITS[0].wrong + text.slice(body) + APPENDIX;
}

/** The times of each client. */
export async function timeEdits(clients: Client[], { right, wrong }: (typeof EDITS)[number]) {
  const times = clients.map((): number[] => []);
  for (let index = 0; index < UNTIMED_EDITS + TIMED_EDITS; index++) {
    for (const [which, client] of clients.entries()) {
      const time = await (index % 2 === 0 ? client.timeEdit(right, wrong, true) : client.timeEdit(wrong, right, false));
      if (index >= UNTIMED_EDITS) times[which].push(time);
      await sleep(PAUSE_MS);
    }
  }
  return times;
}

async function measure(server: () => Server, subject: Subject) {
  const root = projectOf(subject);
  const text = withProbes(fs.readFileSync(path.join(root, subject.file), "utf8"), subject.inside);
  const starts = [];
  for (;;) {
    const client = new Client(server(), root);
    await client.open(subject.file, text);
    await client.until(true);
    starts.push(performance.now() - client.startedAt);
    await client.settle();
    if (client.status && client.status.health !== "ok")
      throw new Error(`rust-analyzer is not healthy: ${client.status.message}`);
    if (starts.length < STARTS) {
      await client.stop();
      continue;
    }
    await client.timeEdit(EDITS[0].wrong, EDITS[0].right, false);
    const edits = [];
    for (const edit of EDITS) edits.push(...(await timeEdits([client], edit)));
    const memory = client.peakMemory();
    await client.stop();
    return { edits, start: median(starts), memory };
  }
}

export async function benchTyping({ alone }: { alone?: boolean }) {
  const options = {
    checkOnSave: false,
    cachePriming: { enable: false },
    diagnostics: { experimental: { enable: true } },
  };
  const rows = [];
  for (const subject of SUBJECTS) {
    const ours = await measure(spanwise, subject);
    const peer = alone ? undefined : await measure(() => ({ ...rustAnalyzer(), options }), subject);
    const row = (
      name: string,
      share: number,
      show: (result: typeof ours) => string,
      value: (result: typeof ours) => number,
    ) => {
      const ratio = peer && value(ours) / value(peer);
      return [
        name,
        subject.name,
        show(ours),
        ...(peer && ratio ? [show(peer), `1/${figure(1 / ratio)}`, `1/${1 / share} ${verdict(ratio <= share)}`] : []),
      ];
    };
    rows.push([
      ...EDITS.map(({ measure: name, share }, index) =>
        row(
          name,
          share,
          ({ edits }) => `${figure(median(edits[index]))} (${figure(percentile(edits[index], 0.95))}) ms`,
          ({ edits }) => median(edits[index]),
        ),
      ),
      row(
        "start to first error",
        1 / 4,
        ({ start }) => `${figure(start)} ms`,
        ({ start }) => start,
      ),
      row(
        "peak memory",
        1 / 3,
        ({ memory }) => `${figure(memory)} MiB`,
        ({ memory }) => memory,
      ),
    ]);
  }
  const byMeasure = rows[0].flatMap((_, index) => rows.map((each) => each[index]));
  printTable(
    ["Measure: median (95th percentile)", "Crate", "Spanwise", ...(alone ? [] : ["rust-analyzer", "Ratio", "Target"])],
    byMeasure,
  );
}

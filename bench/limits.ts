// Inputs past each limit: how soon the diagnostic comes, and whether the rest of the file is still analysed.
import { figure, printTable, verdict } from "./figures";
import { measureCheck, writeCrate } from "./growth";

/** A macro that writes `template` and calls itself twice. */
const fork = (template: string) =>
  `macro_rules! m { () => {}; (x $($t:tt)*) => { ${template} m!($($t)*); m!($($t)*); } }`;
const call = (depth: number) => `m!(${"x ".repeat(depth)});\n`;

const INPUTS: Record<string, string> = {
  "nesting depth": `fn a() { ${"(".repeat(100_000)}${")".repeat(100_000)}; }`,
  "nesting without delimiters": `fn a() { ${"!".repeat(100_000)}true; }`,
  "expansion depth": "macro_rules! m { () => { m!(); } } m!();",
  "tokens per expansion": "macro_rules! m { ($($t:tt)*) => { m!($($t)* $($t)*); } } m!(x);",
  "work per outermost call": fork("") + call(60),
  "the same, 400 items a level": fork("const _: u8 = 1; ".repeat(400)) + call(60),
  "the same, 400 statements a level": `${fork("let _x = absent; ".repeat(400))} fn a() { ${call(60)} }`,
  "work per crate": fork("") + call(12).repeat(500),
  "file size": "mod huge;",
  "`include!` cycle": 'include!("lib.rs");',
  "`include!` of a device": 'include!("/dev/zero");',
};

export function benchLimits() {
  const rows = Object.entries(INPUTS).map(([name, text]) => {
    const huge = name === "file size" ? "// padding\n".repeat(7_000_000) : "";
    const { seconds, mebibytes, stdout, stderr } = measureCheck(
      writeCrate({ "lib.rs": `${text}\nfn rest() { unknown_name; }\n`, "huge.rs": huge }),
    );
    const errors = (stdout + stderr).split("\n").filter((line) => /^\S+:\d+:\d+: error/.test(line));
    const isNamed = errors.some((line) => /limit|itself|not a file/.test(line));
    const holds = isNamed && errors.some((line) => line.includes("unknown_name")) && seconds < 2 && mebibytes < 1024;
    return [name, `${figure(seconds)} s`, `${figure(mebibytes)} MiB`, verdict(holds)];
  });
  printTable(["Past the limit on", "Time", "Memory", "Named in 2 s and 1 GiB, the rest analysed"], rows);
}

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import type { CompletionItem, MarkupContent } from "vscode-languageserver";
import { REPOSITORY, spanwise } from "../support/command";
import { folderWith } from "../support/folders";
import { useEditors } from "../support/lsp";
import { describeWith, itOnUnix, useScratchCache } from "../support/suites";
import { check, killWhenLogged, marked, primaryOf } from "./support";

const EXAMPLE = path.join(REPOSITORY, "examples/plugins");
const ROUTE_PLUGIN = fs.readFileSync(path.join(EXAMPLE, "tools/route.mjs"), "utf8");

/** `lib.rs` uses the crate `router` directly, and through `web`, which exports its macros. */
function project(code: string, plugin: string, settings = "") {
  const dependency = { edition: "2021", is_workspace_member: false };
  const deps = ["router", "web", "unrelated"].map((name, crate) => ({ name, crate }));
  const crates = [
    { ...dependency, root_module: "router.rs", deps: [] },
    { ...dependency, root_module: "web.rs", deps: deps.slice(0, 1) },
    { ...dependency, root_module: "unrelated.rs", deps: deps.slice(0, 1) },
    { root_module: "lib.rs", edition: "2021", deps },
  ];
  return {
    "rust-project.json": JSON.stringify({ crates }),
    "spanwise.toml": `[macros]\nplugins = ["plugin.js"]\n${settings}`,
    "plugin.js": plugin,
    "router.rs": `pub fn helper() {} fn private() {}
      #[macro_export] macro_rules! route { ($path:literal) => { $path } }
      #[macro_export] macro_rules! m { ($($t:tt)*) => { compile_error!("the real macro ran"); } }`,
    "web.rs": "pub mod prelude { pub use router::route as path; }",
    "unrelated.rs": "pub use router::helper;",
    "lib.rs": code,
  };
}

/** A plug-in that stands in for `router::m!` with this function body. */
function standIn(body: string) {
  return `import { definePlugin, Group, Ident, Lifetime, Literal, Punct, quote, Span, split } from "spanwise/macro";
export default definePlugin({ crate: "router", macros: { m: { kind: "function", expand(call) {
const [a, b] = call.input;
${body}
} } } });`;
}

const findingsOf = (...args: Parameters<typeof project>) => check(folderWith(project(...args))).found;

describe("plug-ins", () => {
  useScratchCache();
  const start = useEditors();

  it("offers every span operation", () => {
    const body = `const [, , literal, group] = call.input;
      call.error(a.span.join(b.span), a.span.join(b.span).sourceText());
      call.error(literal.subspan(2, 4), literal.value + literal.subspan(0, 99));
      call.error(group.spanOpen, group.delimiter).label(group.spanClose, "closed").note("a note", a.span).help("a help");
      call.error(group.spanClose, group.trees.map((tree) => tree.value ?? tree.name ?? tree.spacing).join());
      call.error(Span.callSite(), Span.defSite().sourceText() + a.span.join(Span.defSite()));`;
    const call = `router::m!(a /* é */ b "hel\\u{6c}o" [0x10u8 1.5 b"a" 'x r#y ::])`;
    const found = findingsOf(`${call};`, standIn(body));
    assert.deepEqual(
      found.map((each) => `${marked(each)}: ${each.message}`),
      [
        `error ${call}: macro_rules! mundefined`,
        "error a /* é */ b: a /* é */ b",
        "error l\\u{6c}: helloundefined",
        "error [: []",
        "error ]: 16,1.5,97,'x,y,joint,alone",
      ],
    );
    assert.match(found[3].rendered, /closed[^]*note: a note[^]*help: a help/);
  });

  it("resolves names at each site", () => {
    const body = `const site = Span[a.name + "Site"]();
      return b.name === "krate" ? quote.resolvedAt(site)\`$crate::helper\` : b.withSpan(site.locatedAt(b.span));`;
    const code = `use router::m; fn item() {}
      pub fn f(local: u8, hidden: u8) { (m!(call local), m!(mixed hidden), m!(mixed item), m!(mixed krate), hidden); }
      pub fn g() { (m!(def private), m!(def item), m!(call helper)); }`;
    assert.deepEqual(findingsOf(code, standIn(body)).map(marked), ["E0425 hidden", "E0425 item", "E0425 helper"]);
  });

  it("points into the template for its own tokens, and into the call for interpolated ones", () => {
    const body = `const inner = [1, -2n, "s", true].map((value) => quote\`\${value},\`);
      return quote\`pub fn made<\${new Lifetime("'a")}>(_: &'a u8) { (\${inner} \${a}, from_template, \${quote.spanned(b.span)\`spanned\`}); }\`;`;
    const found = findingsOf(
      "router::m!(from_call place);\npub use made as used;",
      standIn(body).replaceAll("\n", "\r\n"),
    );
    assert.deepEqual(
      found.map((each) => `${primaryOf(each).file_name} ${marked(each)}`),
      ["plugin.js E0425 from_template", "lib.rs E0425 from_call", "lib.rs E0425 place"],
    );
    assert.match(found[0].rendered, /from_template[^]*router::m!\(from_call place\)/);
  });

  it("turns each failure into one error, and goes on", () => {
    const body = `const hoard = [];
      if (a.name === "throws") new Ident("not a name");
      if (a.name === "undeclared") call.lint("surprise", a.span, "");
      if (a.name === "unbalanced") quote\`(\`;
      if (a.name === "exits") process.exit(7);
      while (a.name === "loops");
      while (a.name === "hoards") hoard.push(new Array(1e6).fill(0));
      console.log("chatter");
      return a;`;
    const names = ["throws", "undeclared", "unbalanced", "exits", "loops", "hoards", "lost"];
    const code = `pub fn f() { (${names.map((name) => `router::m!(${name})`).join()}); }`;
    const found = findingsOf(code, standIn(body), "timeout-seconds = 4\nplugin-megabytes = 32");
    const causes = [
      /`not a name` is not an identifier \(plugin.js:5\)/,
      /not declared/,
      /balanced/,
      /exit code 7/,
      /after 4 s/,
      /32 MB/,
      /lost/,
    ];
    assert.equal(found.length, causes.length);
    causes.forEach((cause, index) => assert.match(found[index].message, cause));
  });

  itOnUnix("ends one that loops when the server is killed", async () => {
    const log = path.join(folderWith(), "log");
    const body = `fs.writeFileSync(${JSON.stringify(log)}, String(process.pid)); for (;;);`;
    const editor = await start({ files: project("router::m!();", `import fs from "node:fs";${standIn(body)}`) });
    editor.open("lib.rs");
    await killWhenLogged(editor.process, log);
  });

  it("says why a plug-in is not used, and lets the real macro run", () => {
    for (const [plugin, args, cause] of [
      ["export default {", [], /plugin.js is not used: Unexpected end/],
      ["export default { crate: 'router', macros: { m: { kind: 'function' } } }", [], /either `expand` or `check`/],
      [standIn("").replace('"router"', '"routr"'), [], /did you mean `router`/],
      [standIn(""), ["--untrusted"], /not trusted/],
    ] as const) {
      const { found, stderr } = check(folderWith(project("router::m!();", plugin)), [...args]);
      assert.match(stderr, cause);
      assert.deepEqual(
        found.map(({ message }) => message),
        ["the real macro ran"],
      );
    }
  });

  it("sets a lint's level at the call, by any of its names", () => {
    const levels = (attribute: string, n: number) =>
      `#[cfg_attr(spanwise, ${attribute})] pub const C${n}: &str = web::prelude::path!("/${n}/");`;
    const attributes = [
      "allow(unused)",
      "allow(router::trailing_slash)",
      "allow(web::trailing_slash)",
      "deny(web::trailing_slash)",
      "allow(unrelated::trailing_slash)",
      "allow(router::trailing_slsh)",
    ];
    const found = findingsOf(attributes.map(levels).join("\n"), ROUTE_PLUGIN);
    assert.deepEqual(
      found.map((each) => `${primaryOf(each).line_start} ${each.level} ${each.code?.code}`),
      [
        "1 warning router::trailing_slash",
        "4 error router::trailing_slash",
        "5 warning unknown_lints",
        "5 warning router::trailing_slash",
        "6 warning unknown_lints",
        "6 warning router::trailing_slash",
      ],
    );
    assert.match(found[4].rendered, /write `router::trailing_slash`/);
    const code = 'pub const C: &str = router::route!("/a/");';
    assert.deepEqual(findingsOf(code, ROUTE_PLUGIN, '[lints.web]\ntrailing_slash = "allow"'), []);
  });

  it("fixes a lint, and an attribute that rustc would reject", () => {
    const code = (slash: string, allow: string) =>
      `pub const A: &str = router::route!("/a${slash}");\n#[${allow}] pub const B: &str = router::route!("/b/");`;
    const folder = folderWith(project(code("/", "allow(router::trailing_slash)"), ROUTE_PLUGIN));
    assert.deepEqual(check(folder).found.map(marked), ["router::trailing_slash /", "E0710 router"]);
    assert.equal(spanwise(folder, ["check", "--fix", "--allow-dirty"]).status, 0);
    const fixed = code("", "cfg_attr(spanwise, allow(router::trailing_slash))");
    assert.equal(fs.readFileSync(path.join(folder, "lib.rs"), "utf8"), fixed);
  });

  it("flags a lint name that is not in snake case", () => {
    const { stderr } = check(folderWith(project("", ROUTE_PLUGIN.replaceAll("trailing_slash", "trailingSlash"))));
    assert.match(stderr, /`trailingSlash`, which is not in snake case; call it `trailing_slash`/);
  });

  it("completes and explains its lints in the editor, and offers to allow them", async () => {
    const code = '#[cfg_attr(spanwise, warn(web::trailing_slash))]\npub const C: &str = router::route!("/a/");';
    const editor = await start({ files: project(code, ROUTE_PLUGIN) });
    editor.open("lib.rs");
    await editor.pushed("lib.rs", (diagnostics) => diagnostics.some(({ code }) => code === "router::trailing_slash"));
    const items = await editor.request<CompletionItem[]>("textDocument/completion", editor.at("lib.rs", "web::"));
    const own = items.filter(({ label }) => label.endsWith("::trailing_slash"));
    assert.deepEqual(
      own.map(({ label }) => label),
      ["router::trailing_slash", "web::trailing_slash"],
    );
    assert.match((own[0].documentation as MarkupContent).value, /does not match the same path/);
    assert.match((await editor.hover("lib.rs", "trailing_slash")) ?? "", /does not match the same path/);
    const actions = await editor.actions("lib.rs", '/");');
    editor.apply(actions.find(({ title }) => /allow/i.test(title)) ?? assert.fail("no action allows the lint"));
    await editor.pushed("lib.rs", (diagnostics) => diagnostics.length === 0);
  });

  it("reloads when its file or one that it imports changes", async () => {
    const plugin = (prefix: string) =>
      `import name from "./name.js";${standIn(`return quote\`pub struct \${new Ident("${prefix}" + name)};\`;`)}`;
    const files = {
      ...project("router::m!(); pub fn f(_: A1, _: A2, _: B2) {}", plugin("A")),
      "name.js": "export default 1",
    };
    const editor = await start({ files });
    editor.open("lib.rs");
    await editor.seesErrors("lib.rs", "A2", "B2");
    editor.folder.write("name.js", "export default 2");
    await editor.seesErrors("lib.rs", "A1", "B2");
    editor.folder.write("plugin.js", plugin("B"));
    await editor.seesErrors("lib.rs", "A1", "A2");
  });

  it("explains a plug-in's lint on the command line, unless untrusted", () => {
    const explain = (...args: string[]) => spanwise(EXAMPLE, ["explain", ...args]);
    assert.match(explain("router::trailing_slash").stdout, /^router::trailing_slash\n\nA route that ends in/);
    assert.equal(explain("validate::trailing_slash").status, 2);
    assert.equal(explain("router::trailing_slash", "--untrusted").status, 2);
  });

  it("has types that the examples satisfy", () => {
    const flags = "--ignoreConfig --noEmit --strict --allowJs --checkJs --module nodenext --lib es2023".split(" ");
    const files = ["route", "validate"].map((name) => path.join(EXAMPLE, `tools/${name}.mjs`));
    const tsc = spawnSync(process.execPath, [require.resolve("typescript/bin/tsc"), ...flags, ...files], {
      encoding: "utf8",
    });
    assert.equal(tsc.status, 0, tsc.stdout);
  });
});

describeWith("cargo", "examples/plugins", () => {
  useScratchCache();

  it("has exactly the mistakes that it describes", () => {
    const expected = ["E0425 coupon", "error <order id>", "router::trailing_slash /"];
    assert.deepEqual(check(EXAMPLE).found.map(marked), expected);
  });
});

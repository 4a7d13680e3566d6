import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { allOf, msg, type Message } from "../../diagnostics/message";
import { Site, type CompiledJob, type Job, type Outcome } from "../../expand/procedural/job";
import { Executor, failureOf, type Fitness, type Request, type Silence } from "./executor";
import { decodeSpans, decodeTree, encodeSpans, encodeTree, type Tree } from "./tree";

const KNOWN_VERSIONS = [5, 6];
/** For the handshake and for loading a library, which run no macro. */
const START_SECONDS = 30;
const MAX_REPLY_MEGABYTES = 128;
const MAX_PRINTED_LENGTH = 200;

type Fallible<Value> = { readonly Ok: Value } | { readonly Err: string };

/** What the host answers, by the key that it puts around the answer. */
interface Replies {
  ApiVersionCheck: number;
  SetConfig: unknown;
  ListMacros: Fallible<[name: string, kind: "CustomDerive" | "Attr" | "FuncLike"][]>;
  ExpandMacroExtended: Fallible<{ tree: Tree; span_data_table: number[] }>;
}

type Reply<Value = unknown> = { readonly kind: "reply"; readonly value: Value } | { readonly kind: "too-large" };

export type Listing = Extract<Replies["ListMacros"], { Ok: unknown }>["Ok"];

/** The toolchain's `rust-analyzer-proc-macro-srv`, spoken to in lines of JSON. */
export class HostProcess extends Executor<Reply> {
  private handshake: Promise<Message | undefined> | undefined;
  private readonly libraries = new Map<string, { readonly stamp: string; readonly listing: Listing | Message }>();
  private awaited: keyof Replies = "ApiVersionCheck";
  private line = "";
  /** What a macro wrote into the stream of replies. */
  private printed = "";

  /** The host copies libraries into a temporary folder and leaves it there when killed, so it gets one in `scratch`. */
  constructor(
    private readonly program: string,
    scratch: string,
  ) {
    const folder = fs.mkdtempSync(path.join(scratch, "host-"));
    const env = { ...process.env, RUST_ANALYZER_INTERNALS_DO_NOT_USE: "1", TMPDIR: folder, TMP: folder };
    super(spawn(program, [], { env, windowsHide: true }));
    this.child.on("close", () => fs.rm(folder, { recursive: true, force: true }, () => undefined));
    this.child.stdout?.setEncoding("utf8").on("data", (text: string) => this.read(text));
  }

  fitness(job: Job): Fitness {
    if (job.kind !== "compiled" || job.host.program !== this.program) return "other";
    // The host never loads a path twice.
    return (this.libraries.get(job.library) ?? job.host).stamp === job.host.stamp ? "fit" : "outdated";
  }

  async execute({ job, variables }: Request): Promise<Outcome> {
    const { name, library, host, body, args, spans } = job as CompiledJob;
    const listing = await this.list(library, host.stamp);
    if ("slug" in listing) return { kind: "unavailable", why: listing };
    if (!listing.some(([known]) => known === name)) {
      return { kind: "unavailable", why: msg("macro-library-lacks", { library, name }) };
    }
    const ExpandMacro = {
      lib: library,
      macro_name: name,
      env: variables,
      current_dir: host.folder,
      macro_body: encodeTree(body, Site.Call),
      attributes: args ? encodeTree(args, Site.Call) : null,
      has_global_spans: { def_site: Site.Definition, call_site: Site.Call, mixed_site: Site.Mixed },
      span_data_table: encodeSpans(spans),
    };
    const answer = await this.request({ ExpandMacro }, "ExpandMacroExtended", host.timeoutSeconds);
    if (answer.kind === "too-large") {
      return { kind: "failed", why: msg("macro-output-too-large", { name, megabytes: MAX_REPLY_MEGABYTES }) };
    }
    if (answer.kind !== "reply") return failureOf(answer, name, host.timeoutSeconds);
    const printed = this.printed.trim() || undefined;
    if ("Err" in answer.value) {
      const text = answer.value.Err;
      return {
        kind: "failed",
        why: text ? msg("macro-panicked", { name, text }) : msg("macro-panicked.silent", { name }),
      };
    }
    const { tree, span_data_table: table } = answer.value.Ok;
    return { kind: "finished", tokens: decodeTree(tree), spans: decodeSpans(table), printed };
  }

  /** The macros of a library, or why it cannot be used. */
  async list(library: string, stamp: string): Promise<Listing | Message> {
    const refusal = await (this.handshake ??= this.shakeHands());
    if (refusal) return refusal;
    let listing = this.libraries.get(library)?.listing;
    if (listing) return listing;
    const answer = await this.request({ ListMacros: { dylib_path: library } }, "ListMacros", START_SECONDS);
    const result = answer.kind === "reply" ? answer.value : { Err: detailOf(answer) };
    listing = "Ok" in result ? result.Ok : msg("macro-library-unusable", { library, detail: result.Err });
    this.libraries.set(library, { stamp, listing });
    return listing;
  }

  private async shakeHands(): Promise<Message | undefined> {
    const { program } = this;
    const version = await this.request({ ApiVersionCheck: {} }, "ApiVersionCheck", START_SECONDS);
    if (version.kind !== "reply") return msg("macro-host-failed", { program, detail: detailOf(version) });
    if (!KNOWN_VERSIONS.includes(version.value)) {
      const known = allOf(KNOWN_VERSIONS.map(String));
      return msg("macro-host-version", { program, version: String(version.value), known });
    }
    const set = await this.request({ SetConfig: { span_mode: "RustAnalyzer" } }, "SetConfig", START_SECONDS);
    return set.kind === "reply" ? undefined : msg("macro-host-failed", { program, detail: detailOf(set) });
  }

  private request<Key extends keyof Replies>(
    message: object,
    key: Key,
    seconds: number,
  ): Promise<Reply<Replies[Key]> | Silence> {
    [this.awaited, this.printed] = [key, ""];
    const send = (): unknown => this.child.stdin?.write(`${JSON.stringify(message)}\n`);
    return this.ask(send, seconds) as Promise<Reply<Replies[Key]> | Silence>;
  }

  private read(text: string): void {
    const [rest, ...lines] = text.split("\n");
    this.line += rest;
    for (const line of lines) {
      this.readLine(this.line);
      this.line = line;
    }
    if (this.line.length <= MAX_REPLY_MEGABYTES * 1e6) return;
    this.line = "";
    this.receive({ kind: "too-large" });
    this.end();
  }

  /** What a macro prints comes before the reply, on its line or on earlier ones. */
  private readLine(line: string): void {
    const start = line.lastIndexOf(`{"${this.awaited}":`);
    const value = start < 0 ? undefined : parseJson(line.slice(start))?.[this.awaited];
    const printed = value === undefined ? `${line} ` : line.slice(0, start);
    this.printed += printed.slice(0, MAX_PRINTED_LENGTH - this.printed.length);
    if (value !== undefined) this.receive({ kind: "reply", value });
  }
}

function parseJson(text: string): Record<string, unknown> | undefined {
  try {
    return JSON.parse(text) as Record<string, unknown>;
  } catch {
    return undefined;
  }
}

function detailOf(answer: Silence | { kind: "too-large" }): string | Message {
  if (answer.kind !== "ended") return msg("macro-host-failed.silent");
  return answer.stderr.trim().split("\n")[0] || answer.how;
}

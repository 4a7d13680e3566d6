import type { Diagnostic } from "../diagnostics/diagnostic";
import type { Entry } from "../resolve/entry";
import { backtrace } from "../span/span";

/** Parts of the items' results, filed under the files that show them, so that a keystroke visits only those of its own. */
export class ByFile<Part> {
  private readonly byPath = new Map<string, Map<Entry, Part[]>>();
  private readonly pathsByEntry = new Map<Entry, string[]>();

  constructor(private readonly pathsOf: (part: Part) => Iterable<string>) {}

  add(entry: Entry, parts: readonly Part[]): void {
    for (const part of parts) {
      for (const path of this.pathsOf(part)) {
        let filed = this.byPath.get(path);
        if (!filed) this.byPath.set(path, (filed = new Map<Entry, Part[]>()));
        if (filed.get(entry)?.push(part)) continue;
        filed.set(entry, [part]);
        if (!this.pathsByEntry.get(entry)?.push(path)) this.pathsByEntry.set(entry, [path]);
      }
    }
  }

  delete(entry: Entry): void {
    for (const path of this.pathsByEntry.get(entry) ?? []) this.byPath.get(path)?.delete(entry);
    this.pathsByEntry.delete(entry);
  }

  at(path: string): Part[] {
    const parts: Part[] = [];
    for (const own of this.byPath.get(path)?.values() ?? []) for (const part of own) parts.push(part);
    return parts;
  }
}

/** The file of a diagnostic's place, and those of the macro calls that led there. */
export function filesShowing({ span }: Diagnostic): Set<string> {
  const paths = new Set<string>().add(span.anchor.source.path);
  for (const { callSite } of backtrace(span)) paths.add(callSite.anchor.source.path);
  return paths;
}

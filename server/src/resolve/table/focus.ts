import type { UnknownCause } from "../../expand/macro";
import type { ModItem } from "../../syntax/ast";
import type { CrateHost } from "../crate";
import type { Entry } from "../entry";
import { pathOf } from "../module";
import { candidateFiles } from "./module-files";

/** The file modules that a partial table reads. What the others define is unknown, so nothing is wrongly missing. */
export class Focus {
  /** Paths from the crate root, such as `net::udp`. */
  private readonly wanted = new Set<string>();

  /** Adds a module and those around it. Returns whether it is new. */
  want(names: readonly string[]): boolean {
    const { size } = this.wanted;
    for (let length = 1; length <= names.length; length++) this.wanted.add(names.slice(0, length).join("::"));
    return this.wanted.size > size;
  }

  /** Absent if `mod name;` is to be read. */
  causeToSkip(host: CrateHost, entry: Entry, item: ModItem): UnknownCause | undefined {
    const subject = [...pathOf(entry.place.module), item.name.text].join("::");
    if (this.wanted.has(subject)) return undefined;
    // An inner attribute can hand the module's macros to the code after it.
    const mayLeakMacros = candidateFiles(host, entry, item).some((file) => {
      const read = host.readText(file);
      return read.kind === "read" && /#\s*!\s*\[[^\]]*macro_(use|escape)/.test(read.content);
    });
    return mayLeakMacros ? undefined : { reason: "unread-module", subject };
  }
}

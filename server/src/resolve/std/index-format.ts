/**
 * The index is text. Its first line is the library's version; each other line is one definition, whose id is its line
 * number, with these fields between `|`, empty ones at the end left out:
 *
 *     name | kind | owner | members | lifetime count | flags | unstable feature | deprecated since
 *
 * Members are ids between spaces, with `=name` after one that is renamed and `-` before one that is private.
 */
export interface IndexRecord {
  readonly name: string;
  /** Its position in `DEF_KINDS`. */
  readonly kind: number;
  /** The module, enum or trait that defines it; 0 for a crate root. */
  readonly owner: number;
  readonly members: readonly IndexMember[];
  readonly lifetimeCount: number;
  /** `hidden` from the docs, made by the `compiler`, or `open` to unlisted names: with `intrinsics`, those that start with `_`. */
  readonly flags: readonly string[];
  readonly unstableFeature: string | undefined;
  readonly deprecatedSince: string | undefined;
}

export interface IndexMember {
  readonly id: number;
  readonly rename: string | undefined;
  readonly isPrivate: boolean;
}

export function decodeRecord(line: string): IndexRecord {
  const [name, kind, owner, members, lifetimeCount, flags, unstableFeature, deprecatedSince] = line.split("|");
  return {
    name,
    kind: Number(kind),
    owner: Number(owner),
    members: members ? members.split(" ").map(decodeMember) : [],
    lifetimeCount: Number(lifetimeCount ?? 0),
    flags: flags ? flags.split(" ") : [],
    unstableFeature: unstableFeature || undefined,
    deprecatedSince: deprecatedSince || undefined,
  };
}

function decodeMember(text: string): IndexMember {
  const [id, rename] = text.split("=");
  return { id: Math.abs(Number(id)), rename, isPrivate: id.startsWith("-") };
}

export function encodeRecord(record: IndexRecord): string {
  const members = record.members.map(
    ({ id, rename, isPrivate }) => `${isPrivate ? "-" : ""}${id}${rename ? `=${rename}` : ""}`,
  );
  const { name, kind, owner, lifetimeCount, flags, unstableFeature, deprecatedSince } = record;
  const fields = [
    name,
    kind,
    owner,
    members.join(" "),
    lifetimeCount || "",
    flags.join(" "),
    unstableFeature,
    deprecatedSince,
  ];
  return fields.join("|").replace(/\|+$/, "");
}

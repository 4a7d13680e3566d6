import { error } from "../../../diagnostics/diagnostic";
import { msg } from "../../../diagnostics/message";
import { spanOf, type Path } from "../../ast";
import type { Cursor } from "../cursor";

/** Gives the path of a macro, an attribute or a module without the generic arguments that it cannot have. */
export function rejectGenericArgs(p: Cursor, path: Path): Path {
  const args = path.segments.find((segment) => segment.args)?.args;
  if (!args) return path;
  p.report(error(spanOf(args), msg("path-takes-no-generics")));
  return { ...path, segments: path.segments.map(({ name }) => ({ name, args: undefined })) };
}

export { nodesOf, parseExpansion, type Fragment, type Position } from "./expansion";
export { parseFile, parseFileInSteps, type ParsedFile } from "./file";
export { withImpliedFeatures } from "./gates";
export {
  canBeginFragment,
  parseAttributeAt,
  parseExprAt,
  parseFragmentAt,
  parseTypeAt,
  type Parsed,
} from "./fragments";

export { reparseFile } from "./reparse";

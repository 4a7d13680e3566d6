// What a plug-in gets from `spanwise/macro`. public-api.d.ts documents it, and is shipped as its types.
import type * as Api from "./public-api";
import { quote as quoteTemplate } from "./quote";
import { Span as SpanClass } from "./span";
import * as trees from "./trees";

export const definePlugin: typeof Api.definePlugin = (plugin) => plugin;
export const quote: typeof Api.quote = quoteTemplate;
export const split: typeof Api.split = trees.split;
export const Span: Omit<typeof Api.Span, "prototype"> = SpanClass;
export const Group: typeof Api.Group = trees.Group;
export const Ident: typeof Api.Ident = trees.Ident;
export const Lifetime: typeof Api.Lifetime = trees.Lifetime;
export const Literal: typeof Api.Literal = trees.Literal;
export const Punct: typeof Api.Punct = trees.Punct;

// For the worker, which must use the same classes as the plug-in.
export { describePlugin, runPlugin } from "./run";

import { definePlugin } from "spanwise/macro";

export default definePlugin({
  crate: "router",
  lints: {
    trailing_slash: {
      level: "warn",
      documentation: "A route that ends in `/` does not match the same path without it.",
    },
  },
  macros: {
    route: {
      kind: "function",
      check(call) {
        const [path] = call.input;
        // The real macro still runs, and rejects anything else.
        if (path?.kind !== "literal" || typeof path.value !== "string") return;
        const text = path.value;

        for (const { 0: segment, 1: name, index } of text.matchAll(/<([^/>]*)>/g)) {
          if (/^[a-z_]\w*$/.test(name)) continue;
          const span = path.subspan(index, index + segment.length) ?? path.span;
          call
            .error(span, `\`${name}\` cannot name a parameter`)
            .label(span, "not an identifier")
            .help("use letters, digits and `_`");
        }

        if (text.length > 1 && text.endsWith("/")) {
          const slash = path.subspan(text.length - 1, text.length);
          const warning = call.lint("trailing_slash", slash ?? path.span, "this route ends in a slash");
          if (slash) warning.fix("remove the slash", { span: slash, text: "" });
        }
      },
    },
  },
});

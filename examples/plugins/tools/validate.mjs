import { definePlugin, Ident, quote, Span, split } from "spanwise/macro";

export default definePlugin({
  crate: "validate",
  macros: {
    Validate: {
      kind: "derive",
      expand(call) {
        const [name, body] = call.input.slice(-2);
        if (body.kind !== "group" || body.delimiter !== "{}") {
          call.error(Span.callSite(), "`Validate` needs a struct with named fields");
          return [];
        }
        const checks = split(body.trees, ",", "nested").map((trees) => {
          const field = split(trees, ":")[0].at(-1);
          if (field?.kind !== "ident") return [];
          // With the field's span, the error for a missing function lands on the field.
          const check = new Ident(`valid_${field.name}`, field.span.resolvedAt(Span.callSite()));
          return quote`${check}(&self.${field}),`;
        });
        // At the definition, so the user's code can neither see this name nor clash with it.
        const all = new Ident("all", Span.defSite());
        return quote`
          fn ${all}(checks: &[bool]) -> bool { !checks.contains(&false) }
          impl ${name} {
            pub fn is_valid(&self) -> bool { ${all}(&[${checks}]) }
          }
        `;
      },
    },
  },
});

import { FluentBundle, FluentResource, type FluentVariable } from "@fluent/bundle";
import { ENGLISH } from "../generated/messages";
import { msg, type Argument, type Message, type MessageList } from "./message";

/** The Fluent sources of one locale. */
interface Translation {
  readonly locale: string;
  readonly sources: readonly string[];
}

/** Formats messages in the first translation that has them, and otherwise in English. */
export class Translator {
  private bundles: FluentBundle[] | undefined;
  /** Kept diagnostics are sent again at each keystroke. */
  private readonly formatted = new WeakMap<Message, string>();

  constructor(private readonly translations: readonly Translation[] = []) {}

  format(message: Message): string {
    let text = this.formatted.get(message);
    if (text === undefined) this.formatted.set(message, (text = this.translate(message)));
    return text;
  }

  private translate({ slug, args }: Message): string {
    this.bundles ??= [...this.translations, { locale: "en", sources: [ENGLISH] }].map(toBundle);
    const [id, attribute] = slug.split(".");
    const variables: Record<string, FluentVariable> = {};
    for (const [name, value] of Object.entries(args ?? {})) variables[name] = this.formatArgument(value);
    for (const bundle of this.bundles) {
      const message = bundle.getMessage(id);
      const pattern = attribute ? message?.attributes[attribute] : message?.value;
      if (!pattern) continue;
      const errors: Error[] = [];
      const text = bundle.formatPattern(pattern, variables, errors);
      if (errors.length === 0) return text;
    }
    return slug;
  }

  private formatArgument(value: Argument): string | number {
    if (typeof value !== "object") return value;
    return "slug" in value ? this.format(value) : this.formatList(value);
  }

  private formatList({ conjunction, items }: MessageList): string {
    const texts = items.map((item) => (typeof item === "string" ? item : this.format(item)));
    const last = texts.pop() ?? "";
    if (texts.length === 0) return last;
    const parts = { rest: texts.join(", "), last };
    return this.format(conjunction === "or" ? msg("list-or", parts) : msg("list-and", parts));
  }
}

function toBundle({ locale, sources }: Translation): FluentBundle {
  const bundle = new FluentBundle(locale, { useIsolating: false });
  for (const source of sources) bundle.addResource(new FluentResource(source), { allowOverrides: true });
  return bundle;
}

import type { Span } from "../../span/span";
import type { Printed } from "../../syntax/printer";
import type { Token } from "../../syntax/token";

/** A stretch of a frame's text. */
export interface Run {
  readonly start: number;
  readonly end: number;
  /** A number is the step that introduced the text; 0 stands for what was there before the first. */
  readonly style: number | "comment" | "error";
  readonly token?: Token;
  /** Where go to definition leads. */
  readonly target?: Span;
}

/** The text of a frame as it is put together. */
export class Page {
  text = "";
  /** In order, and without overlap. */
  readonly runs: Run[] = [];

  constructor(private readonly stepOf: (token: Token) => number) {}

  write(text: string, style: Run["style"] = "comment", target?: Span): this {
    this.runs.push({ start: this.text.length, end: this.text.length + text.length, style, target });
    this.text += text;
    return this;
  }

  endLine(): this {
    this.text += "\n";
    return this;
  }

  code({ text, tokens }: Pick<Printed, "text" | "tokens">): this {
    const shift = this.text.length;
    for (const { origin: token, start, end } of tokens)
      this.runs.push({ start: start + shift, end: end + shift, style: this.stepOf(token), token, target: token });
    this.text += text;
    return this;
  }
}

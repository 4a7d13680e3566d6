/** So much of a long text is read for each character that is shown, since white space shrinks. */
const READ_AHEAD = 20;

/** The text on one line of at most `length` characters. */
export function abridged(text: string, length: number): string {
  const characters = [...text.slice(0, READ_AHEAD * length).replace(/\s+/g, " ")];
  return characters.length > length ? `${characters.slice(0, length - 1).join("")}…` : characters.join("");
}

// Many scripts have no case. Their letters suit every convention, and only `_` can separate their words.

export function isCamelCase(name: string): boolean {
  if (/^[A-Z][A-Za-z0-9]*$/.test(name)) return true;
  return !/^\p{Lowercase}|__|_\p{Cased}|\p{Cased}_/u.test(trimmed(name));
}

export function isSnakeCase(name: string): boolean {
  return (
    !(/[^a-z0-9_]/.test(name) && /\p{Uppercase}/u.test(name)) && !(name.includes("__") && trimmed(name).includes("__"))
  );
}

export function isUpperCase(name: string): boolean {
  return !/[^A-Z0-9_]/.test(name) || !/\p{Lowercase}/u.test(name);
}

export function toCamelCase(name: string): string {
  const words = wordsOf(name).map(([first, ...rest]) => first.toUpperCase() + rest.join(""));
  return words.reduce(
    (all, word) => (/\P{Cased}$/u.test(all) && /^\P{Cased}/u.test(word) ? `${all}_` : all) + word,
    "",
  );
}

export function toSnakeCase(name: string): string {
  return (/^'?_*/.exec(name)?.[0] ?? "") + wordsOf(name).join("_");
}

/** In lower case. */
function wordsOf(name: string): string[] {
  const words = trimmed(name).split(/_+|(?<=\P{Uppercase})(?=\p{Uppercase})/u);
  return words.filter((word) => word !== "").map((word) => word.toLowerCase());
}

function trimmed(name: string): string {
  return name.replace(/^'?_*|_+$/g, "");
}

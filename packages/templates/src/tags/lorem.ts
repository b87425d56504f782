const COMMON =
  "Lorem ipsum dolor sit amet, consectetur adipisicing elit, sed do eiusmod tempor incididunt ut labore et dolore " +
  "magna aliqua. Ut enim ad minim veniam, quis nostrud exercitation ullamco laboris nisi ut aliquip ex ea commodo " +
  "consequat. Duis aute irure dolor in reprehenderit in voluptate velit esse cillum dolore eu fugiat nulla pariatur. " +
  "Excepteur sint occaecat cupidatat non proident, sunt in culpa qui officia deserunt mollit anim id est laborum.";

const WORDS = COMMON.toLowerCase().split(/\W+/).slice(0, -1);
const FIRST_SENTENCE = 19;

function between(min: number, max: number): number {
  return min + Math.floor(Math.random() * (max - min + 1));
}

function joined(count: number, separator: string, make: (index: number) => string | undefined): string {
  return Array.from({ length: count }, (_, index) => make(index)).join(separator);
}

function words(count: number, common: boolean): string {
  return joined(count, " ", (index) => WORDS[common && index < FIRST_SENTENCE ? index : between(0, WORDS.length - 1)]);
}

function sentence(): string {
  return `${joined(between(1, 4), ", ", () => words(between(3, 12), false)).replace(/^./, (first) => first.toUpperCase())}.`;
}

/** Placeholder Latin: words (`w`), HTML paragraphs (`p`) or plain ones (`b`). If `common`, it starts the usual way. */
export function loremText(count: number, method: string, common: boolean): string {
  if (method === "w") return words(count, common);
  return joined(count, "\n\n", (index) => {
    const paragraph = common && index === 0 ? COMMON : joined(between(1, 4), " ", sentence);
    return method === "p" ? `<p>${paragraph}</p>` : paragraph;
  });
}

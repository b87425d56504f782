/** Where in a template something went wrong. `excerpt` shows the numbered lines around `line`. */
export interface TemplateLocation {
  name: string;
  line: number;
  excerpt: string;
}

/** A template's name and text. */
export interface Source {
  name: string;
  text: string;
}

/**
 * The base of every error that this package throws.
 *
 * @example
 * if (error instanceof TemplateError) console.error(error.code, error.template?.line);
 */
export class TemplateError extends Error {
  declare readonly template?: TemplateLocation;

  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
    this.name = new.target.name;
  }
}

/** A template that cannot be compiled. Its code is `template_syntax_error`. */
export class TemplateSyntaxError extends TemplateError {
  constructor(message: string) {
    super("template_syntax_error", message);
  }
}

/** A template that no loader has. Its code is `template_does_not_exist`, and `tried` lists the places. */
export class TemplateDoesNotExist extends TemplateError {
  constructor(
    names: readonly string[],
    readonly tried: readonly string[],
  ) {
    const places = tried.length > 0 ? `Tried:\n  ${tried.join("\n  ")}` : "Give the engine `dirs` or `loaders`.";
    super("template_does_not_exist", `There is no template ${quoted(names).join(" or ")}. ${places}`);
  }
}

/** An unknown variable in a filter's argument, or anywhere in strict mode. Its code is `variable_does_not_exist`. */
export class VariableDoesNotExist extends TemplateError {
  constructor(message: string) {
    super("variable_does_not_exist", message);
  }
}

/** A value that a filter or tag cannot work with. */
export function invalidValue(message: string): TemplateError {
  return new TemplateError("invalid_template_value", message);
}

function quoted(names: readonly string[]): string[] {
  return names.map((name) => JSON.stringify(name));
}

/** The end of a message about an unknown name: the likely one, then all of them. */
export function choicesFor(name: string, label: string, choices: Iterable<string>): string {
  const sorted = [...new Set(choices)].sort();
  const letters = (word: string): string[] => [...word.toLowerCase().replaceAll("_", "")];
  const distance = (choice: string): number => {
    const rest = letters(name);
    const extra = letters(choice).filter((letter) => !(rest.includes(letter) && rest.splice(rest.indexOf(letter), 1)));
    return extra.length + rest.length;
  };
  const near = sorted.filter((choice) => choice[0] === name[0] && distance(choice) <= Math.min(2, name.length / 3));
  const [best] = near.sort((a, b) => distance(a) - distance(b));
  return `${best ? `Did you mean "${best}"? ` : ""}${label}: ${sorted.join(", ") || "none"}.`;
}

function excerptOf(text: string, line: number): string {
  const first = Math.max(1, line - 2);
  const lines = text.split(/\r?\n/, line + 2).slice(first - 1);
  const width = String(line + 2).length;
  const show = (content: string, number: number): string =>
    `${number === line ? ">" : " "} ${String(number).padStart(width)} | ${content.slice(0, 200)}`;
  return lines.map((content, index) => show(content, first + index)).join("\n");
}

/**
 * Notes on an error the innermost template line that it came through. Errors of other code keep their class and
 * message, since callers tell them apart (a 404, a refused permission) and may show the message to a visitor.
 */
export function locate(error: unknown, source: Source, line: number): unknown {
  if (!(error instanceof Error) || "template" in error || !Object.isExtensible(error)) return error;
  const template: TemplateLocation = { name: source.name, line, excerpt: excerptOf(source.text, line) };
  const located = `${error.message}\n\nIn ${source.name}, line ${line}:\n${template.excerpt}`;
  Object.defineProperty(error, "template", { value: template, configurable: true });
  error.stack = error.stack?.replace(`: ${error.message}`, () => `: ${located}`);
  if (error instanceof TemplateError) error.message = located;
  return error;
}

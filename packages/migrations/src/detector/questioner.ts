import { listed, MigrationError, reasonOf } from "../errors.js";
import { appOf, qualify } from "../state/project-state.js";

/** Answers that are given beforehand. Models are named as `blog.Post`, and fields as `blog.Post.title`. */
export interface Answers {
  /** New names by old labels: `{ "blog.Post.title": "headline", "blog.Post": "Article" }`. */
  readonly rename?: Readonly<Record<string, string>>;
  /** What is to be dropped with its data, although it looks renamed. */
  readonly drop?: readonly string[];
  /** The value, as text, that existing rows get in a required field. */
  readonly fill?: Readonly<Record<string, string>>;
  /** Required fields that need no such value, because no row lacks one. */
  readonly noFill?: readonly string[];
}

/** Puts a question to a person, and gives the line that they type. */
export type Ask = (question: string) => Promise<string>;

/** Settles what the models alone do not say. With `assume`, it takes the plainest answer: that is for a mere check. */
export class Questioner {
  readonly #unused: Set<string>;

  constructor(
    private readonly answers: Answers = {},
    private readonly ask?: Ask,
    private readonly assume = false,
  ) {
    const { rename = {}, drop = [], fill = {}, noFill = [] } = answers;
    this.#unused = new Set([...Object.keys(rename), ...drop, ...Object.keys(fill), ...noFill]);
  }

  /** The new name that was given for something that is gone. `labels` are the ways to refer to it. */
  givenName(labels: readonly string[], choices: readonly string[]): string | undefined {
    const label = labels.find((each) => Object.hasOwn(this.answers.rename ?? {}, each));
    if (label === undefined) return undefined;
    const name = this.answers.rename![label]!;
    const choice = choices.find((each) => [name, qualify(name, appOf(label)), name.split(".")[2]].includes(each));
    if (choice === undefined) {
      throw new MigrationError(
        "invalid_option",
        `${label} cannot have become "${name}", which is not new. New: ${listed(choices)}.`,
      );
    }
    this.#unused.delete(label);
    return choice;
  }

  /** Which of the likely new names it has, if any. */
  async newName(labels: readonly string[], likely: readonly string[]): Promise<string | undefined> {
    const label = labels[0]!;
    const dropped = labels.find((each) => this.answers.drop?.includes(each));
    if (dropped !== undefined) this.#unused.delete(dropped);
    if (dropped !== undefined || this.assume) return undefined;
    for (const name of likely) {
      if (!this.ask) {
        throw new MigrationError(
          "answer_needed",
          `${label} is gone and ${likely.join(" or ")} is new. If it was renamed, pass --rename ${label}=${name}. ` +
            `To drop it with its data, pass --drop ${label}.`,
        );
      }
      let reply = "";
      while (!/^(y|yes|n|no)$/i.test(reply))
        reply = (await this.ask(`Was ${label} renamed to ${name}? "n" drops its data. [y/n] `)).trim();
      if (/^y/i.test(reply)) return name;
    }
    return undefined;
  }

  /** The value for the rows that have none, or `undefined`. `parse` throws for text that the field does not take. */
  async fill(label: string, parse: (text: string) => unknown, needed: boolean): Promise<unknown> {
    const given = this.answers.fill?.[label];
    if (given !== undefined || this.answers.noFill?.includes(label)) {
      this.#unused.delete(label);
      try {
        return given === undefined ? undefined : parse(given);
      } catch (cause) {
        throw new MigrationError("invalid_option", `${label} cannot be filled with "${given}": ${reasonOf(cause)}`, {
          cause,
        });
      }
    }
    if (!needed || this.assume) return undefined;
    const problem = `${label} cannot be null, so existing rows need a value.`;
    if (!this.ask) {
      throw new MigrationError(
        "answer_needed",
        `${problem} Give the field a default, or pass --fill ${label}=VALUE. If no row will need one, pass --no-fill ${label}.`,
      );
    }
    for (let question = problem; ;) {
      const reply = await this.ask(
        `${question}\nType it ("" for empty text), or just press Enter if no row needs one: `,
      );
      try {
        return reply === "" ? undefined : parse(reply === '""' ? "" : reply);
      } catch (error) {
        question = reasonOf(error);
      }
    }
  }

  /** A misspelt answer must not pass in silence. */
  assertAllUsed(): void {
    if (this.#unused.size === 0) return;
    throw new MigrationError(
      "invalid_option",
      `No change calls for an answer about ${listed(this.#unused)}. Check the spelling.`,
    );
  }
}

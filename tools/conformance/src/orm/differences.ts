import { isDeepStrictEqual } from "node:util";
import type { Observed } from "./cases.js";
import { MYSQL_COLLATION } from "./site.js";

/** A general way in which MariaDB differs. Each is listed, with its reason, in docs/databases.md. */
interface Rule {
  name: string;
  /** Whether the rule accounts for the whole difference between our outcome and Django's answer. */
  explains(observed: Observed, answer: unknown): boolean;
}

const UNRECORDED = "Django's answer depends on the database, and ours equals its SQLite or its PostgreSQL one";

const MYSQL_RULES: Rule[] = [
  {
    name: "an unsigned column refuses a negative number with DataError, before its check constraint can",
    explains: ({ outcome, detail }, answer) =>
      isDeepStrictEqual([outcome, answer], [{ $error: "DataError" }, { $error: "IntegrityError" }]) &&
      detail.includes("Out of range value for column"),
  },
];

/** Decides which differences from the recorded answers are the database's own, and keeps count of them. */
export class Differences {
  readonly #cases = new Map<string, Set<string>>();

  constructor(private readonly dialect: string) {}

  noteUnrecorded(id: string): void {
    this.#note(UNRECORDED, id);
  }

  explain(id: string, observed: Observed, answers: unknown[]): boolean {
    const rules = this.dialect === "mysql" ? MYSQL_RULES : [];
    const rule = rules.find((candidate) => answers.some((answer) => candidate.explains(observed, answer)));
    if (rule) this.#note(rule.name, id);
    return rule !== undefined;
  }

  report(): string[] {
    const lines = [...this.#cases].map(
      ([name, ids]) => `${ids.size} counted as passed: ${name}: ${[...ids].join(" ")}`,
    );
    return this.dialect === "mysql"
      ? [`text columns were made with the collation ${MYSQL_COLLATION}`, ...lines]
      : lines;
  }

  #note(name: string, id: string): void {
    this.#cases.set(name, (this.#cases.get(name) ?? new Set<string>()).add(id));
  }
}

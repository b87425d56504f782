interface Entry<T> {
  statement: T;
  used: boolean;
}

/** The most SQL, in characters, that one cache holds. A prepared bulk insert can take megabytes. */
const MAX_CHARACTERS = 1_000_000;

/** Prepared statements by their SQL. When it is full, the oldest that has not been used lately goes. */
export class StatementCache<T> {
  readonly #entries = new Map<string, Entry<T>>();
  #characters = 0;

  constructor(
    private readonly size = 200,
    private readonly dispose?: (statement: T) => void,
  ) {}

  get(sql: string): T | undefined {
    const entry = this.#entries.get(sql);
    if (entry) entry.used = true;
    return entry?.statement;
  }

  add(sql: string, statement: T): T {
    for (const [oldSql, entry] of this.#entries) {
      if (this.#entries.size < this.size && this.#characters + sql.length <= MAX_CHARACTERS) break;
      if (entry.used) {
        this.#entries.delete(oldSql);
        this.#entries.set(oldSql, { statement: entry.statement, used: false });
      } else this.delete(oldSql);
    }
    this.#entries.set(sql, { statement, used: false });
    this.#characters += sql.length;
    return statement;
  }

  delete(sql: string): void {
    const entry = this.#entries.get(sql);
    if (!entry) return;
    this.#entries.delete(sql);
    this.#characters -= sql.length;
    this.dispose?.(entry.statement);
  }
}

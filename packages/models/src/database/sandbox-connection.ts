import type { Connection, QueryResult, RunResult } from "../dialects/driver.js";
import type { MaybePromise } from "./database.js";
import { isSelect } from "./is-select.js";
import { endSavepoint } from "./transaction.js";

/**
 * Makes a connection that is inside a transaction behave as if it were not: a transaction on it is a savepoint, a
 * failed statement spoils nothing, and deferred constraints are checked where a commit would have checked them.
 */
export class SandboxConnection implements Connection {
  readonly #savepoint: string;
  readonly #level: number;
  #begun = false;

  constructor(private readonly inner: Connection) {
    this.#level = inner instanceof SandboxConnection ? inner.#level + 1 : 1;
    this.#savepoint = `quintette_sandbox_${this.#level}`;
  }

  get broken(): boolean {
    return this.inner.broken;
  }

  rows(sql: string, params: readonly unknown[]): MaybePromise<unknown[][]> {
    return this.#autocommit(sql, () => this.inner.rows(sql, params));
  }

  run(sql: string, params: readonly unknown[]): MaybePromise<RunResult> {
    return this.#autocommit(sql, () => this.inner.run(sql, params));
  }

  query(sql: string, params: readonly unknown[]): MaybePromise<QueryResult> {
    return this.#autocommit(sql, () => this.inner.query(sql, params));
  }

  script(sql: string): MaybePromise<void> {
    return this.#autocommit("", () => this.inner.script(sql));
  }

  async *stream(sql: string, params: readonly unknown[], chunkSize: number): AsyncGenerator<unknown[][], void> {
    if (this.#begun) return yield* this.inner.stream(sql, params, chunkSize);
    await this.begin();
    try {
      yield* this.inner.stream(sql, params, chunkSize);
    } finally {
      await this.end("rollback");
    }
  }

  async begin(): Promise<void> {
    await this.inner.script(`savepoint ${this.#savepoint}`);
    this.#begun = true;
  }

  async end(outcome: "commit" | "rollback"): Promise<void> {
    if (outcome === "commit") await this.checkConstraints();
    await this.#release(outcome === "commit");
  }

  checkConstraints(): MaybePromise<void> {
    return this.inner.checkConstraints?.();
  }

  close(): void {}

  #release(keep: boolean): MaybePromise<void> {
    this.#begun = false;
    return endSavepoint(this.inner, this.#savepoint, keep);
  }

  async #autocommit<T>(sql: string, statement: () => MaybePromise<T>): Promise<T> {
    if (this.#begun) return statement();
    await this.begin();
    try {
      const result = await statement();
      await (isSelect(sql) ? this.#release(true) : this.end("commit"));
      return result;
    } catch (error) {
      await this.end("rollback").catch(() => undefined);
      throw error;
    }
  }
}

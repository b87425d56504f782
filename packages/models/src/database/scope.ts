import type { Connection } from "../dialects/driver.js";
import type { OnCommitOptions } from "./database.js";
import { TransactionManagementError } from "./errors.js";
import { Pool } from "./pool.js";

export interface Hook extends OnCommitOptions {
  after: "commit" | "rollback";
  callback: () => unknown;
}

/** One `atomic` or `withConnection` block. It holds a connection, and what runs inside it takes turns at that. */
export class Scope {
  readonly pool: Pool;
  /** How many `atomic` blocks enclose the code inside, this one included. */
  readonly depth: number;
  readonly hooks: Hook[] = [];
  ended = false;
  #failure: { cause: unknown } | undefined;

  constructor(
    connection: Connection,
    waitTimeout: number,
    readonly parent: Scope | undefined,
    atomic: boolean,
  ) {
    this.pool = Pool.of(connection, waitTimeout);
    this.depth = (parent?.depth ?? 0) + Number(atomic);
  }

  /** Makes sure that the block rolls back, even if the error is caught inside it. */
  doom(cause: unknown): void {
    if (this.depth > 0) this.#failure ??= { cause };
  }

  /** For new work: it may not start once this block, or one around it, has begun to end. */
  assertOpen(): void {
    if (this.ended) {
      throw new TransactionManagementError(
        `The ${this.depth > 0 ? "atomic" : "withConnection"}() block that started this work has already ended. ` +
          "Await every query inside the block, or start the work from onCommit().",
        { code: "transaction_ended" },
      );
    }
    this.parent?.assertOpen();
  }

  /** For work whose turn has come. After some failures the database has left the transaction, and would commit it. */
  assertHealthy(): void {
    if (!this.#failure) return;
    throw new TransactionManagementError(
      "Something failed earlier in this atomic() block, so the block can only be rolled back. To carry on after a " +
        "failure, put the statement that may fail in an atomic() of its own and catch the error outside that.",
      { code: "transaction_failed", ...this.#failure },
    );
  }
}

import type { IsolationLevel } from "../database/database.js";
import {
  DatabaseError,
  DataError,
  IntegrityError,
  NotSupportedError,
  OperationalError,
  ProgrammingError,
} from "../database/errors.js";
import type { Connection, QueryResult, RunResult } from "./driver.js";
import { fromDriver } from "./driver-error.js";

/** By the first two characters of an SQLSTATE. */
const ERROR_CLASSES: Record<string, typeof DatabaseError | undefined> = {
  "0A": NotSupportedError,
  "21": ProgrammingError,
  "22": DataError,
  "23": IntegrityError,
  "26": ProgrammingError,
  "2B": ProgrammingError,
  "42": ProgrammingError,
};

export function errorForState(state: string, code: string | undefined, cause: Error): DatabaseError {
  return fromDriver(ERROR_CLASSES[state.slice(0, 2)] ?? OperationalError, code, cause);
}

/** Node's error for a refused host with several addresses has a code and no message. */
function reasonOf(error: unknown): string {
  const { message, code } = error as NodeJS.ErrnoException;
  return message || (code ?? "no reason was given");
}

export function connectionFailed(server: string, cause: unknown): DatabaseError {
  const message = `Could not connect to ${server}: ${reasonOf(cause)}. Check that it is running, and the database URL.`;
  return new OperationalError(message, { code: "connection_failed", cause });
}

export function connectionLost(cause: unknown): DatabaseError {
  const message = `The connection to the database was lost: ${reasonOf(cause)}. The next query opens a new one.`;
  return new OperationalError(message, { code: "connection_lost", cause });
}

/** What connections over a socket share. */
export abstract class ServerConnection implements Connection {
  broken = false;

  abstract query(sql: string, params: readonly unknown[]): Promise<QueryResult>;
  abstract stream(sql: string, params: readonly unknown[], chunkSize: number): AsyncGenerator<unknown[][], void>;
  abstract script(sql: string): Promise<void>;
  abstract begin(isolation?: IsolationLevel): Promise<void>;
  abstract close(): Promise<void>;
  protected abstract get socket(): { ref?(): void; unref?(): void };

  async rows(sql: string, params: readonly unknown[]): Promise<unknown[][]> {
    return (await this.query(sql, params)).rows;
  }

  run(sql: string, params: readonly unknown[]): Promise<RunResult> {
    return this.query(sql, params);
  }

  end(outcome: "commit" | "rollback"): Promise<void> {
    return this.script(outcome);
  }

  setIdle(idle: boolean): void {
    if (idle) this.socket.unref?.();
    else this.socket.ref?.();
  }
}

/** An integer's digits as a number where that is exact, else as a bigint. */
export function parseInteger(digits: string): number | bigint {
  const value = Number(digits);
  return Number.isSafeInteger(value) ? value : BigInt(digits);
}

import type { QueryEvent } from "./database.js";

type Listener = (event: QueryEvent) => void;

/** The `onQuery` listeners of one database. With none, it does not even read the clock. */
export class QueryLog {
  #entries: readonly { listener: Listener }[] = [];

  constructor(private readonly alias: string) {}

  add(listener: Listener): () => void {
    const entry = { listener };
    this.#entries = [...this.#entries, entry];
    return () => void (this.#entries = this.#entries.filter((other) => other !== entry));
  }

  /** What to give `report` when the statement that starts now has finished. */
  start(): number | undefined {
    return this.#entries.length > 0 ? performance.now() : undefined;
  }

  report(sql: string, params: readonly unknown[], started: number | undefined, error: unknown): void {
    if (started === undefined) return;
    const event: QueryEvent = { alias: this.alias, sql, params, duration: performance.now() - started };
    if (error !== undefined) event.error = error;
    for (const { listener } of this.#entries) {
      try {
        listener(event);
      } catch (listenerError) {
        // The statement has run, so the caller must not be told that it failed.
        console.error("An onQuery() listener failed:", listenerError);
      }
    }
  }
}

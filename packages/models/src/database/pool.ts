import { setImmediate as nextTurn } from "node:timers/promises";
import type { Connection } from "../dialects/driver.js";
import type { MaybePromise } from "./database.js";
import { OperationalError } from "./errors.js";

interface Waiter {
  resolve(): void;
  reject(error: Error): void;
  next?: Waiter;
}

/** After this many idle milliseconds, a socket may have been closed without the event loop having heard yet. */
const STALE_AFTER = 50;

/** Lends out at most `size` connections, first come first served, and makes no promise when one is free. */
export class Pool {
  /** Open streams. Each is called when someone has to wait, and then gives its connection back. */
  readonly yielders = new Set<() => void>();
  readonly #idle: Connection[] = [];
  readonly #idleSince = new WeakMap<Connection, number>();
  #lent = 0;
  #first: Waiter | undefined;
  #last: Waiter | undefined;
  #stall: NodeJS.Timeout | undefined;
  #whenFree: (() => void)[] = [];

  constructor(
    private readonly size: number,
    private readonly open: () => MaybePromise<Connection>,
    readonly waitTimeout: number,
  ) {}

  /** A queue for one connection that is already lent. */
  static of(connection: Connection, waitTimeout: number): Pool {
    return new Pool(1, () => connection, waitTimeout);
  }

  get exhausted(): boolean {
    return this.#lent === this.size;
  }

  take(): MaybePromise<Connection> {
    if (!this.exhausted) {
      this.#lent++;
      return this.#obtain();
    }
    const turn = new Promise<void>((resolve, reject) => {
      const waiter = { resolve, reject };
      if (this.#last) this.#last.next = waiter;
      else this.#first = waiter;
      this.#last = waiter;
    });
    this.#stall ??= setTimeout(() => this.#giveUp(), this.waitTimeout);
    this.#askStreamsToYield();
    return turn.then(() => this.#obtain());
  }

  give(connection: Connection): void {
    if (connection.setIdle) {
      connection.setIdle(true);
      this.#idleSince.set(connection, Date.now());
    }
    this.#idle.push(connection);
    this.#passOn();
  }

  /** Whether a stream that has just got its connection should give it back as soon as it can. */
  get contended(): boolean {
    return this.#first !== undefined || this.#whenFree.length > 0;
  }

  /** Waits until everything lent has come back. */
  settle(): MaybePromise<void> {
    if (this.#lent === 0) return;
    const free = new Promise<void>((resolve) => this.#whenFree.push(resolve));
    this.#askStreamsToYield();
    return free;
  }

  async close(): Promise<void> {
    await this.settle();
    for (const connection of this.#idle.splice(0)) {
      connection.setIdle?.(false);
      await connection.close();
    }
  }

  #askStreamsToYield(): void {
    for (const giveBack of this.yielders) giveBack();
  }

  #obtain(): MaybePromise<Connection> {
    const connection = this.#idle.pop();
    if (!connection) return this.#openOne();
    if (!connection.setIdle) return this.#unlessBroken(connection);
    connection.setIdle(false);
    if (Date.now() - (this.#idleSince.get(connection) ?? 0) < STALE_AFTER) return this.#unlessBroken(connection);
    // Two turns, because only then has the event loop surely polled its sockets.
    return nextTurn()
      .then(() => nextTurn())
      .then(() => this.#unlessBroken(connection));
  }

  #unlessBroken(connection: Connection): MaybePromise<Connection> {
    return connection.broken ? this.#obtain() : connection;
  }

  #openOne(): MaybePromise<Connection> {
    const fail = (error: unknown): never => {
      this.#passOn();
      throw error;
    };
    try {
      const opened = this.open();
      return opened instanceof Promise ? opened.catch(fail) : opened;
    } catch (error) {
      return fail(error);
    }
  }

  #passOn(): void {
    const waiter = this.#first;
    if (!waiter) {
      if (--this.#lent === 0 && this.#whenFree.length > 0) for (const resolve of this.#whenFree.splice(0)) resolve();
      return;
    }
    this.#first = waiter.next;
    if (this.#first) this.#stall?.refresh();
    else this.#emptyQueue();
    waiter.resolve();
  }

  #emptyQueue(): void {
    clearTimeout(this.#stall);
    this.#first = this.#last = this.#stall = undefined;
  }

  #giveUp(): void {
    const message =
      `No database connection came free in ${this.waitTimeout} ms. A transaction may be waiting for a query that ` +
      `was started outside it. Keep transactions short, or raise "waitTimeout" or "poolSize".`;
    for (let waiter = this.#first; waiter; waiter = waiter.next) {
      waiter.reject(new OperationalError(message, { code: "wait_timeout" }));
    }
    this.#emptyQueue();
  }
}

import type { Connection } from "../dialects/driver.js";
import type { Pool } from "./pool.js";
import { Spool } from "./spool.js";

type Chunks = AsyncGenerator<unknown[][], void>;

/**
 * Reads chunks straight from a connection for as long as nobody else needs it. When somebody does, the remaining rows
 * go to a spool and the connection goes back. So a loop over a stream can run queries, even in a transaction, and it
 * never meets the rows that it writes itself.
 */
export async function* streamChunks(pool: Pool, start: (connection: Connection) => Chunks): Chunks {
  const connection = await pool.take();
  const source = start(connection);
  const spool = new Spool();
  let draining: Promise<{ error: unknown } | undefined> | undefined;
  let abandoned = false;

  const drain = async (): Promise<{ error: unknown } | undefined> => {
    pool.yielders.delete(giveBack);
    try {
      if (abandoned) await source.return();
      for await (const chunk of source) {
        if (abandoned) break;
        await spool.push(chunk);
      }
      return undefined;
    } catch (error) {
      return { error };
    } finally {
      pool.give(connection);
    }
  };
  const giveBack = (): void => void (draining ??= drain());

  pool.yielders.add(giveBack);
  if (pool.contended) giveBack();
  try {
    while (!draining) {
      const step = await source.next();
      if (step.done) return;
      yield step.value;
    }
    const failure = await draining;
    if (failure) throw failure.error;
    for (let chunk = await spool.shift(); chunk; chunk = await spool.shift()) yield chunk;
  } finally {
    abandoned = true;
    await (draining ??= drain());
    await spool.close();
  }
}

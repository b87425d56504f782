import { F, type QuerySet, untyped } from "@quintette/models";
import { databaseOf } from "@quintette/models/registry";
import { saltedHmac } from "../crypto.js";
import { LoginThrottle } from "../models/login-throttle.js";
import { settings } from "../settings.js";

const PRUNED_AT_ONCE = 100;

function counts(): QuerySet<LoginThrottle> {
  return LoginThrottle.objects.using(databaseOf(untyped(new LoginThrottle())).alias);
}

/** Removes some counts that have expired. They are found first, because deleting a range locks its gaps on MySQL. */
export async function pruneCounts(): Promise<void> {
  const expired = counts().filter({ expires__lte: new Date() });
  const digests = await expired.valuesList("digest", { flat: true }).slice(0, PRUNED_AT_ONCE);
  for (const digest of digests) await expired.filter({ digest }).delete();
}

/** Attempts at one thing within a window of seconds, counted in the database so that all processes agree. */
export class Counter {
  readonly #digest: string;

  constructor(
    subject: readonly string[],
    readonly limit: number,
    readonly window: number,
  ) {
    // People type passwords into the wrong box, so the names that were tried are not stored.
    this.#digest = saltedHmac("quintette.auth.throttle", JSON.stringify(subject), settings.secretKey ?? "");
  }

  /** Counts one attempt and gives 0, or gives the seconds to wait. A refusal never extends the wait. */
  async take(): Promise<number> {
    const digest = this.#digest;
    const own = counts().filter({ digest });
    for (;;) {
      const now = new Date();
      // The test and the increment are one statement, so parallel attempts cannot pass the limit together.
      const open = own.filter({ attempts__lt: this.limit, expires__gt: now });
      if ((await open.update({ attempts: F("attempts").add(1) })) > 0) return 0;
      const [row] = await own.all();
      const expires = new Date(now.getTime() + this.window * 1000);
      if (!row) await counts().bulkCreate([{ digest, expires }], { ignoreConflicts: true });
      else if (row.expires <= now) await own.filter({ expires__lte: now }).update({ attempts: 0, expires });
      else if (row.attempts >= this.limit) return Math.ceil((row.expires.getTime() - now.getTime()) / 1000);
    }
  }

  async giveBack(): Promise<void> {
    await counts()
      .filter({ digest: this.#digest, attempts__gt: 0 })
      .update({ attempts: F("attempts").sub(1) });
  }
}

import { type QuerySet, untyped } from "@quintette/models";
import { databaseOf } from "@quintette/models/registry";
import { rowCodec, type SecretKeys, type SessionData } from "../encoding.js";
import type { SessionStore } from "./store.js";
import { StoredSession } from "./stored-session.js";

/** Reads go where writes do, since a replica that lags would forget a login or undo a logout. */
function sessions(): QuerySet<StoredSession> {
  return StoredSession.objects.using(databaseOf(untyped(new StoredSession())).alias);
}

export async function clearExpiredRows(): Promise<number> {
  const [count] = await sessions().filter({ expireDate__lte: new Date() }).delete();
  return count;
}

export function databaseStore(keys: SecretKeys): SessionStore {
  const codec = rowCodec(keys);
  return {
    async load(sessionKey) {
      if (!/^[a-z\d]{8,40}$/.test(sessionKey)) return undefined;
      const live = sessions().filter({ sessionKey, expireDate__gt: new Date() });
      const [stored] = await live.valuesList("sessionData", { flat: true });
      return stored === undefined ? undefined : (codec.decode(stored) as SessionData | undefined);
    },
    async save({ key: sessionKey, isNew, data, expires }) {
      const values = { sessionData: codec.encode(data), expireDate: expires };
      if (isNew) return (await sessions().create({ sessionKey, ...values })).sessionKey;
      return (await sessions().filter({ sessionKey }).update(values)) > 0 ? sessionKey : undefined;
    },
    async delete(sessionKey) {
      const [count] = await sessions().filter({ sessionKey }).delete();
      return count > 0;
    },
  };
}

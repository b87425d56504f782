import type { MaybePromise } from "@quintette/http";
import type { SessionData } from "../encoding.js";

export interface SessionRecord {
  /** Random for a new session. */
  key: string;
  isNew: boolean;
  data: SessionData;
  expires: Date;
}

/** Where sessions are kept. A key is the cookie's value, so it may be any text. */
export interface SessionStore {
  /** The data, or nothing for a key that is unknown or has expired. */
  load(key: string): MaybePromise<SessionData | undefined>;
  /**
   * Gives the cookie's value. A session that is not new and is no longer there must not be made again, since that would
   * undo a logout: give nothing.
   */
  save(record: SessionRecord): MaybePromise<string | undefined>;
  /** Says whether the session was there. */
  delete(key: string): MaybePromise<boolean>;
  /** Removes what has expired, and says how many. A store whose entries expire by themselves needs none. */
  clearExpired?(): MaybePromise<number>;
}

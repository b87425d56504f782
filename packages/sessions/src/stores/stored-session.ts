import { fields } from "@quintette/fields";
import { Model } from "@quintette/models";

/**
 * A row of Django's `django_session` table.
 *
 * @example
 * const open = await StoredSession.objects.filter({ expireDate__gt: new Date() }).count();
 */
export class StoredSession extends Model(
  "sessions.Session",
  {
    sessionKey: fields.char({ maxLength: 40, primaryKey: true }),
    sessionData: fields.text(),
    expireDate: fields.dateTime({ dbIndex: true }),
  },
  { dbTable: "django_session" },
) {}

declare module "@quintette/models" {
  interface Models {
    "sessions.Session": typeof StoredSession;
  }
}

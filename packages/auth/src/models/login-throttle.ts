import { fields } from "@quintette/fields";
import { Model } from "@quintette/models";

/** A count of attempts. The table is not Django's, so it has a migration of its own, which runs after an adoption. */
export class LoginThrottle extends Model(
  "auth.LoginThrottle",
  {
    digest: fields.char({ maxLength: 64, primaryKey: true }),
    attempts: fields.integer({ default: 0 }),
    expires: fields.dateTime({ dbIndex: true }),
  },
  { dbTable: "quintette_login_throttle", defaultPermissions: [] },
) {}

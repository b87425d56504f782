import { defaults, fields } from "@quintette/fields";
import { foreignKey, Model } from "@quintette/models";

/**
 * One change that was made through the admin, in Django's `django_admin_log` table.
 *
 * @example
 * const deletions = await LogEntry.objects.filter({ actionFlag: 3 }).selectRelated("user");
 */
export class LogEntry extends Model(
  "admin.LogEntry",
  {
    id: fields.auto(),
    actionTime: fields.dateTime({ default: defaults.now, editable: false }),
    user: foreignKey("auth.User", { onDelete: "cascade" }),
    contentType: foreignKey("contenttypes.ContentType", { onDelete: "setNull", null: true, blank: true }),
    objectId: fields.text({ null: true, blank: true }),
    objectRepr: fields.char({ maxLength: 200 }),
    actionFlag: fields.positiveSmallInteger({
      choices: [
        [1, "Added"],
        [2, "Changed"],
        [3, "Deleted"],
      ],
    }),
    changeMessage: fields.text({ blank: true }),
  },
  { dbTable: "django_admin_log", ordering: ["-actionTime", "-id"], verboseNamePlural: "log entries" },
) {
  override toString(): string {
    return `${String(this.display("actionFlag"))} “${this.objectRepr}”`;
  }
}

declare module "@quintette/models" {
  interface Models {
    "admin.LogEntry": typeof LogEntry;
  }
}

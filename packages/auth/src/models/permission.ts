import { fields } from "@quintette/fields";
import { foreignKey, manyToMany, Model } from "@quintette/models";

/**
 * The right to do one thing with one model. `migrate` makes them.
 *
 * @example
 * await user.userPermissions.add(await Permission.objects.get({ codename: "add_post" }));
 */
export class Permission extends Model(
  "auth.Permission",
  {
    id: fields.auto(),
    name: fields.char({ maxLength: 255 }),
    contentType: foreignKey("contenttypes.ContentType", { onDelete: "cascade" }),
    codename: fields.char({ maxLength: 100 }),
  },
  {
    uniqueTogether: [["contentType", "codename"]],
    ordering: ["contentType__appLabel", "contentType__model", "codename"],
  },
) {
  override toString(): string {
    return this.name;
  }
}

/**
 * Gives its permissions to each of its users.
 *
 * @example
 * await user.groups.add(await Group.objects.create({ name: "Editors" }));
 */
export class Group extends Model("auth.Group", {
  id: fields.auto(),
  name: fields.char({ maxLength: 150, unique: true }),
  permissions: manyToMany("auth.Permission", { blank: true }),
}) {
  override toString(): string {
    return this.name;
  }
}

declare module "@quintette/models" {
  interface Models {
    "auth.Permission": typeof Permission;
    "auth.Group": typeof Group;
  }
}

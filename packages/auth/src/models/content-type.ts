import { fields } from "@quintette/fields";
import { Model, type ModelLike, type ModelMeta } from "@quintette/models";

/**
 * Names a model in the database, in Django's `django_content_type` table.
 *
 * @example
 * const types = await ContentType.objects.filter({ appLabel: "blog" });
 */
export class ContentType extends Model(
  "contenttypes.ContentType",
  {
    id: fields.auto(),
    appLabel: fields.char({ maxLength: 100 }),
    model: fields.char({ maxLength: 100 }),
  },
  { dbTable: "django_content_type", uniqueTogether: [["appLabel", "model"]] },
) {
  override toString(): string {
    return `${this.appLabel} | ${this.model}`;
  }
}

declare module "@quintette/models" {
  interface Models {
    "contenttypes.ContentType": typeof ContentType;
  }
}

export function contentTypeKey({ appLabel, name }: ModelMeta): { appLabel: string; model: string } {
  return { appLabel, model: name.toLowerCase() };
}

/**
 * The content type of a model, which is made if it is missing. A proxy has its own.
 *
 * @example
 * const { id } = await getContentType(Post);
 */
export async function getContentType(model: ModelLike): Promise<ContentType> {
  const [type] = await ContentType.objects.getOrCreate(contentTypeKey(model.meta));
  return type;
}

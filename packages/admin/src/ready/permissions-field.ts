import { Permission } from "@quintette/auth";
import type { FormField } from "@quintette/forms";
import { modelMultipleChoice } from "@quintette/forms/model";
import type { ModelField } from "@quintette/models/registry";
import { labelFrom } from "../values/words.js";

/** Two apps may each have a "Can add post", so a list of permissions names the app too. */
export function permissionsField(field: ModelField, { label, required, helpText }: FormField): FormField | undefined {
  if (field.concrete || field.relation!.target !== Permission.meta) return undefined;
  return modelMultipleChoice(Permission.objects.selectRelated("contentType"), {
    label,
    required,
    helpText,
    labelFromInstance: ({ contentType, name }) => `${labelFrom(contentType.appLabel)}: ${name}`,
  });
}

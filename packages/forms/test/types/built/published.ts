// Only the model entry is imported, so every type that the declarations need must be reachable through it.
import { fields } from "@quintette/fields";
import { InlineFormSet, modelChoice, ModelForm } from "@quintette/forms/model";
import { foreignKey, Model } from "@quintette/models";

export class Shelf extends Model("store.Shelf", { side: fields.char({ maxLength: 1, choices: { l: "Left" } }) }) {}
export class Jar extends Model("store.Jar", {
  label: fields.image(),
  shelf: foreignKey("store.Shelf", { onDelete: "cascade" }),
}) {}

export class ShelfForm extends ModelForm(Shelf, { exclude: [] }) {}
export class JarForm extends ModelForm(Jar, { fields: ["label"] }) {}
export class MoveForm extends JarForm.extend({ to: modelChoice(Shelf.objects.all()) }) {}
export class BareForm extends MoveForm.extend({ label: null }) {}
export const Jars = InlineFormSet(Shelf, JarForm);
export const bare = new BareForm();

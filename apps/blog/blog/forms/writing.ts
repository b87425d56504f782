import { ValidationError } from "@quintette/fields";
import { formFields, widgets } from "@quintette/forms";
import { ModelForm } from "@quintette/forms/model";
import { Category, Post, Tag } from "../models.js";
import { slugOf } from "../slug.js";

export class PostForm extends ModelForm(Post, {
  fields: ["title", "content", "cover", "category", "tags", "exposure", "expiresAt"],
  widgets: {
    tags: widgets.checkboxSelectMultiple(),
    exposure: widgets.radioSelect(),
    expiresAt: widgets.dateTimeInput({ format: "%Y-%m-%dT%H:%M", attrs: { type: "datetime-local" } }),
  },
}) {
  cleanTitle(title: string): string {
    this.instance.slug = slugOf(title, 200) || "post";
    return title;
  }
}

function topicSlug(given: string, name: string | undefined): string {
  const slug = given || slugOf(name ?? "", 100);
  if (slug || name === undefined) return slug;
  throw new ValidationError("The name has no letters or digits to make a slug from, so enter one.", {
    code: "required",
  });
}

const slug = formFields.slug({
  required: false,
  maxLength: 100,
  allowUnicode: true,
  helpText: "The end of its address. Leave it empty to make one from the name.",
});

export class CategoryForm extends ModelForm(Category, { fields: ["name", "slug"], overrides: { slug } }) {
  cleanSlug(given: string): string {
    return topicSlug(given, this.partialData.name);
  }
}

export class TagForm extends ModelForm(Tag, { fields: ["name", "slug"], overrides: { slug } }) {
  cleanSlug(given: string): string {
    return topicSlug(given, this.partialData.name);
  }
}

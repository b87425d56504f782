import { UserCreationForm } from "@quintette/auth";
import { validators } from "@quintette/fields";
import { Form, formFields, widgets } from "@quintette/forms";
import { ModelForm } from "@quintette/forms/model";
import { Author } from "../models.js";

export class SignUpForm extends UserCreationForm.extend({
  // With no @, a user name cannot pass for someone's email address at login.
  username: formFields.char({
    maxLength: 30,
    helpText: "Letters, digits, - and _. It is part of your profile's address.",
    validators: [validators.unicodeSlug()],
    attrs: { autocomplete: "username", autocapitalize: "none" },
  }),
  email: formFields.email({
    maxLength: 254,
    helpText: "We will send a link to confirm it.",
    attrs: { autocomplete: "email" },
  }),
}) {
  constructor(init?: { data?: FormData }) {
    super(init);
    this.orderFields(["username", "email"]);
  }
}

export class SettingsForm extends ModelForm(Author, {
  fields: ["name", "isPrivate", "defaultExposure", "defaultCategory", "defaultLifetime"],
}) {}

export class MemberContactForm extends Form({
  subject: formFields.char({ maxLength: 150 }),
  message: formFields.char({ maxLength: 5000, widget: widgets.textarea() }),
}) {}

/** Only a guest has to say who they are. */
export class GuestContactForm extends MemberContactForm.extend({
  name: formFields.char({ label: "Your name", maxLength: 100, attrs: { autocomplete: "name" } }),
  email: formFields.email({ label: "Your email", attrs: { autocomplete: "email" } }),
}) {}

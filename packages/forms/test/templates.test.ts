import { configureForms, Form, formFields, FormSet, widgets } from "@quintette/forms";
import { Engine, memoryLoader } from "@quintette/templates";
import { afterEach, expect, test } from "vitest";

const engine = new Engine({
  loaders: [memoryLoader({ "row.html": "<dt>{{ field.label }}</dt><dd>{{ field }}</dd>" })],
});

class Note extends Form({
  title: formFields.char({ helpText: "Short" }),
  data: formFields.choice({ choices: { a: "A & B" }, widget: widgets.radioSelect(), required: false }),
  returnTo: formFields.integer({ widget: widgets.hiddenInput(), required: false }),
}) {}

const render = (source: string, data?: object) => engine.renderString(source, { form: new Note({ data }) });

afterEach(() => configureForms({}));

test.each([
  ["{{ form }}", "asDiv"],
  ["{{ form.as_p }}", "asP"],
  ["{{ form.as_ul }}", "asUl"],
  ["{{ form.as_table }}", "asTable"],
] as const)("%s is not escaped", async (source, method) => {
  expect(await render(source, {})).toBe(String(await new Note({ data: {} })[method]()));
});

test.each([
  ["{{ form.title.errors }}", '<ul class="errorlist" id="id_title_error"><li>Fill in this field.</li></ul>'],
  ["{% for error in form.title.errors %}[{{ error }}]{% endfor %}", "[Fill in this field.]"],
  ["{{ form.title.errors.0 }}{{ form.title.errors|length }}", "Fill in this field.1"],
  ["{% if form.data.errors %}bad{% else %}good{% endif %}{{ form.data.errors }}{{ form.non_field_errors }}", "good"],
  [
    "{% for field in form %}{{ field.label }}/{{ field.widget_type }};{% endfor %}",
    "Title/text;Data/radioselect;Return to/hidden;",
  ],
  ["{% for field in form.hidden_fields %}{{ field.html_name }}{% endfor %}", "returnTo"],
  ["{{ form.title.label_tag }}{{ form.title.id_for_label }}", '<label for="id_title">Title:</label>id_title'],
  ["{{ form.return_to.value }}{{ form.title.field.required }}", "7True"],
  [
    "{% for radio in form.data.subwidgets %}{{ radio.choice_label }}{{ radio.id_for_label }}{% endfor %}",
    "A &amp; Bid_data_0",
  ],
  [
    "{% for radio in form.data %}{{ radio.tag }}{% endfor %}",
    '<input type="radio" name="data" value="a" id="id_data_0">',
  ],
  [
    "{% if form.is_valid %}{% else %}{% for name, list in form.errors.items %}{{ name }}{% endfor %}{% endif %}",
    "title",
  ],
])("%s", async (source, expected) => {
  expect(await render(source, { returnTo: "7" })).toBe(expected);
});

test("an unbound form has no errors to show", async () => {
  expect(await render("{% if form.errors %}bad{% endif %}{{ form.errors }}")).toBe("");
});

test("a hidden field's errors show at the top", async () => {
  expect(await render("{{ form }}", { title: "x", returnTo: "x" })).toMatch(
    /^<ul class="errorlist nonfield"><li>The hidden field returnTo: /,
  );
});

test("a project can replace the markup, with its own templates", async () => {
  configureForms({
    markup: {
      fieldGroup: (field) => engine.render("row.html", { field }),
      widget: (widget, context) => widget.render({ ...context, attrs: { class: "control" } }),
    },
  });
  expect(await render("{{ form.title.as_field_group }}")).toBe(
    '<dt>Title</dt><dd><input type="text" name="title" class="control"></dd>',
  );
});

test("a formset loops and prints its counts", async () => {
  const formset = new (FormSet(Note, { extra: 2 }))();
  const page = await engine.renderString(
    "{{ formset.management_form }}{% for form in formset %}[{{ form.prefix }}]{% endfor %}",
    { formset },
  );
  expect(page).toContain('name="form-TOTAL_FORMS" value="2"');
  expect(page).toContain("[form-0][form-1]");
});

import { admin, adminUrls, inline } from "@quintette/admin";
import { User } from "@quintette/auth";
import { fields } from "@quintette/fields";
import { formFields } from "@quintette/forms";
import { ModelForm } from "@quintette/forms/model";
import { Count, foreignKey, manyToMany, Model } from "@quintette/models";
import { include, path, patterns } from "@quintette/urls";
import { expectTypeOf, test } from "vitest";

class Maker extends Model("shop.Maker", {
  name: fields.char({ maxLength: 50 }),
  user: foreignKey("auth.User", { onDelete: "cascade", relatedName: "makers" }),
}) {}

class Item extends Model(
  "shop.Item",
  {
    title: fields.char({ maxLength: 50 }),
    slug: fields.slug(),
    stock: fields.integer(),
    added: fields.date({ null: true }),
    maker: foreignKey("shop.Maker", { onDelete: "cascade", relatedName: "items" }),
    fans: manyToMany("auth.User"),
  },
  {
    querySet: {
      inStock() {
        return this.filter({ stock__gt: 0 });
      },
    },
  },
) {
  get isSoldOut(): boolean {
    return this.stock === 0;
  }

  restock(count: number): void {
    this.stock += count;
  }
}

declare module "@quintette/models" {
  interface Models {
    "shop.Maker": typeof Maker;
    "shop.Item": typeof Item;
  }
}

class ItemForm extends ModelForm(Item, { fields: ["title"], overrides: { notify: formFields.boolean() } }) {}

test("sound options compile, and hooks know their rows", () => {
  admin.register(Item, {
    listDisplay: [
      "title",
      "maker__user__username",
      "isSoldOut",
      { label: "Left", value: (item) => expectTypeOf(item).toEqualTypeOf<Item>(), orderBy: "stock" },
      { label: "Fans", expression: Count("fans") },
    ],
    listFilter: ["fans", "maker__name", { name: "n", choices: { a: "A" }, filter: (items) => items.inStock() }],
    searchFields: ["^title", "=fans__email"],
    dateHierarchy: "added",
    ordering: ["-maker__name"],
    form: ItemForm,
    fieldsets: [{ fields: [["title", "slug"], "notify", "fans", "isSoldOut"] }],
    readonlyFields: (item) => (item?.isSoldOut ? ["title"] : []),
    prepopulatedFields: { slug: ["title"] },
    autocompleteFields: ["maker", "fans"],
    actions: { clear: { run: async (items) => `${await items.update({ stock: 0 })}` }, deleteSelected: false },
    queryset: (items, { user }) => items.inStock().filter({ maker__user: user }),
    canChange: (item, { user }) => expectTypeOf(user).toEqualTypeOf<User>() && item.stock > 0,
  });
  admin.register(Maker, {
    listFilter: ["items__title"],
    inlines: [inline(Item, { fields: ["title"], fkName: "maker" })],
  });
  patterns([path("admin/", include(adminUrls))]).bind({ admin: admin.views });
});

test("mistakes do not", () => {
  // @ts-expect-error A misspelt field.
  admin.register(Item, { listDisplay: ["titel"] });
  // @ts-expect-error A misspelt path.
  admin.register(Item, { listDisplay: ["maker__user__usrname"] });
  // @ts-expect-error A column has one value.
  admin.register(Item, { listDisplay: ["fans"] });
  // @ts-expect-error The method needs an argument.
  admin.register(Item, { listDisplay: ["restock"] });
  // @ts-expect-error The method changes data.
  admin.register(Item, { listDisplay: ["delete"] });
  // @ts-expect-error A getter is not in the database.
  admin.register(Item, { ordering: ["-isSoldOut"] });
  // @ts-expect-error A misspelt filter.
  admin.register(Item, { listFilter: ["maker__nmae"] });
  // @ts-expect-error An unknown prefix.
  admin.register(Item, { searchFields: ["~title"] });
  // @ts-expect-error Not a date.
  admin.register(Item, { dateHierarchy: "title" });
  // @ts-expect-error Only the custom form has this field.
  admin.register(Item, { fields: ["notify"] });
  // @ts-expect-error Nor does the custom form have this one.
  admin.register(Item, { form: ItemForm, fieldsets: [{ fields: ["notfy"] }] });
  // @ts-expect-error A misspelt field.
  admin.register(Item, { readonlyFields: ["stok"] });
  // @ts-expect-error A misspelt source.
  admin.register(Item, { prepopulatedFields: { slug: ["name"] } });
  // @ts-expect-error Not a relation.
  admin.register(Item, { autocompleteFields: ["title"] });
  // @ts-expect-error Awaiting a queryset would run it.
  admin.register(Item, { queryset: async (items) => items });
  // @ts-expect-error Rows of another model.
  admin.register(Item, { queryset: () => Maker.objects.all() });
  // @ts-expect-error An unknown option.
  admin.register(Item, { listDispaly: [] });
  // @ts-expect-error A field of the parent.
  inline(Item, { fields: ["name"] });
});

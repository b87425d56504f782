import type { View } from "@quintette/http";
import { createView, detailView, listView, updateView } from "@quintette/views";
import { expectTypeOf, test } from "vitest";
import { ItemForm, Sale, ShopItem } from "../shop.js";

test("hooks get the model's rows and the route's parameters", () => {
  listView({
    queryset: ShopItem,
    context: (_request, _params, rows) => expectTypeOf(rows).toEqualTypeOf<readonly ShopItem[]>(),
  });
  const view = detailView({
    queryset: (_request, { owner }: { owner: string; pk: number }) => ShopItem.objects.filter({ owner }),
    context: (_request, _params, row) => expectTypeOf(row).toEqualTypeOf<ShopItem>(),
  });
  expectTypeOf(view).toEqualTypeOf<View<{ owner: string; pk: number }>>();
});

test("values and querysets must suit the form's model", () => {
  createView({ form: ItemForm, values: () => ({ owner: "ann" }), successUrl: (row) => row.slug });
  // @ts-expect-error An owner is text.
  createView({ form: ItemForm, values: () => ({ owner: 1 }) });
  // @ts-expect-error A sale is not an item.
  updateView({ form: ItemForm, queryset: Sale.objects.all() });
});

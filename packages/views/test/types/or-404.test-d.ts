import { getListOr404, getObjectOr404 } from "@quintette/http";
import { Count, Q, untyped } from "@quintette/models";
import { expectTypeOf, test } from "vitest";
import { ShopItem } from "../shop.js";

test("the 404 shortcuts check their lookups as filter() does", async () => {
  expectTypeOf(await getObjectOr404(ShopItem, { slug: "a", owner__iexact: "b" })).toEqualTypeOf<ShopItem>();
  expectTypeOf(await getListOr404(ShopItem.objects.all(), Q({ pk: 1 }), { pk__in: [1] })).toEqualTypeOf<ShopItem[]>();
  await getObjectOr404(ShopItem.objects.annotate({ n: Count("*") }), { n__gt: 1 });
  await getObjectOr404(untyped(ShopItem), { anything: 1 });
  // @ts-expect-error misspelt
  await getObjectOr404(ShopItem, { slgu: "a" });
  // @ts-expect-error misspelt beside a sound one
  await getListOr404(ShopItem.objects.all(), { slug: "a", onwer: "b" });
  // @ts-expect-error a slug is text
  await getObjectOr404(ShopItem, { slug: 1 });
  // @ts-expect-error misspelt in a Q
  await getObjectOr404(ShopItem, Q({ slgu: "a" }));
});

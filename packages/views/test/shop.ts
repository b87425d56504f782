import { fields } from "@quintette/fields";
import { ModelForm } from "@quintette/forms/model";
import { foreignKey, Model, registerModels } from "@quintette/models";

export class ShopItem extends Model("shop.ShopItem", {
  slug: fields.slug({ unique: true }),
  owner: fields.char({ maxLength: 10 }),
  token: fields.uuid({ null: true }),
}) {
  getAbsoluteUrl() {
    return `/${this.id}/`;
  }
}

export class Sale extends Model("shop.Sale", { item: foreignKey("shop.ShopItem", { onDelete: "protect" }) }) {}

declare module "@quintette/models" {
  interface Models {
    "shop.ShopItem": typeof ShopItem;
    "shop.Sale": typeof Sale;
  }
}
registerModels([ShopItem, Sale]);

export class ItemForm extends ModelForm(ShopItem, { fields: ["slug"] }) {}

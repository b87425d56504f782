import { fields } from "@quintette/fields";
import { foreignKey, Model } from "@quintette/models";
import { expectTypeOf, test } from "vitest";

export class Account extends Model("swap.Account", { login: fields.text() }) {}
class Note extends Model(
  "swap.Note",
  { owner: foreignKey("swap.Account", { onDelete: "cascade" }) },
  { defaultRelatedName: "notes" },
) {}
class Member extends Model(
  "swap.Member",
  { login: fields.text(), age: fields.integer() },
  { replaces: "swap.Account" },
) {}

declare module "@quintette/models" {
  interface Models {
    "swap.Account": typeof Account;
    "swap.Note": typeof Note;
    "swap.Member": typeof Member;
  }
}

test("a replacing model stands where the replaced one is wanted, and has its reverse relations", async () => {
  const member = await Member.objects.get({ notes__id: 1 });
  expectTypeOf(await member.notes.all()).toEqualTypeOf<Note[]>();
  const note = await Note.objects.create({ owner: member });
  expectTypeOf((await note.owner).login).toEqualTypeOf<string>();
  await Note.objects.filter({ owner: member });
  // @ts-expect-error a note is not an account
  await Note.objects.create({ owner: note });
});

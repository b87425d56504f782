import type { StoredFile } from "@quintette/fields";
import { type AnyForm, formFields, widgets } from "@quintette/forms";
import { InlineFormSet, modelChoice, ModelForm, modelFormFor, ModelFormSet } from "@quintette/forms/model";
import { expectTypeOf, test } from "vitest";
import { Boat, type Flag, Member, Trip } from "../model/club.js";

export class BoatForm extends ModelForm(Boat, {
  fields: ["name", "sail", "kind", "seats", "afloat", "photo", "owner", "flags"],
  widgets: { flags: widgets.checkboxSelectMultiple() },
  overrides: { again: formFields.boolean(), skipper: modelChoice(Member.objects.all(), { required: false }) },
}) {
  cleanName(name: string): string {
    return name;
  }

  override async save(values?: { story?: string }): Promise<Boat> {
    this.fields.owner.queryset = Member.objects.filter({ active: true });
    return super.save({ ...values, story: this.cleanedData.name });
  }
}

export class TripForm extends ModelForm(Trip, { exclude: ["boat"] }) {}
export class LongTripForm extends TripForm.extend({ why: formFields.char() }) {}
export const Trips = InlineFormSet(Boat, TripForm);
export const Boats = ModelFormSet(BoatForm);
export const Loose = modelFormFor(Boat, { base: BoatForm });

test("cleanedData follows the listed fields and the overrides", () => {
  expectTypeOf(new BoatForm().cleanedData).toEqualTypeOf<{
    name: string;
    sail: string | null;
    kind: "row" | "sail";
    seats: number | null;
    afloat: boolean;
    photo: File | StoredFile | false | null;
    owner: Member;
    flags: Flag[];
    again: boolean;
    skipper: Member | null;
  }>();
  expectTypeOf(new TripForm().cleanedData).toEqualTypeOf<{ to: string; logged: Date }>();
  expectTypeOf(new BoatForm()).toExtend<AnyForm>();
});

test("fields or exclude is required, and names are checked", () => {
  // @ts-expect-error Neither is given.
  ModelForm(Boat, {});
  // @ts-expect-error There is no such field.
  ModelForm(Boat, { fields: ["nmae"] });
  // @ts-expect-error There is no such field.
  ModelForm(Boat, { exclude: ["nmae"] });
  // @ts-expect-error It is not editable.
  ModelForm(Boat, { fields: ["made"] });
  // @ts-expect-error It is not listed.
  ModelForm(Boat, { fields: ["name"], labels: { story: "Story" } });
});

test("save takes the model's values and gives its row", async () => {
  const form = new LongTripForm({ instance: new Trip() });
  expectTypeOf(await form.save({ boat: new Boat() })).toEqualTypeOf<Trip>();
  expectTypeOf(await form.trySave({ boatId: 1 })).toEqualTypeOf<Trip | undefined>();
  // @ts-expect-error A member is not a boat.
  form.save({ boat: new Member() });
  // @ts-expect-error There is no such field.
  form.save({ bout: 1 });
  // @ts-expect-error A boat is not a trip.
  new TripForm({ instance: new Boat() });
});

test("a formset knows its form and its parent", async () => {
  const set = await Trips.load({ instance: new Boat() });
  expectTypeOf(await set.save()).toEqualTypeOf<Trip[]>();
  expectTypeOf(set.forms[0]!.cleanedData.to).toEqualTypeOf<string>();
  // @ts-expect-error A member is not a boat.
  Trips.load({ instance: new Member() });
});

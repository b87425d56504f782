import { readdirSync } from "node:fs";
import { fields, FileSystemStorage, setDefaultStorage, ValidationError } from "@quintette/fields";
import { createTables } from "@quintette/migrations";
import { connect, db, foreignKey, manyToMany, Model, Q, registerModels } from "@quintette/models";
import { temporaryFolder } from "@quintette/test-support";
import { afterAll, beforeAll, beforeEach } from "vitest";

export class Member extends Model("club.Member", {
  name: fields.char({ maxLength: 20 }),
  active: fields.boolean({ default: true }),
}) {
  override toString() {
    return this.name;
  }
}

export class Flag extends Model("club.Flag", {
  code: fields.slug({ primaryKey: true }),
  note: fields.text({ blank: true }),
}) {}

export class Boat extends Model(
  "club.Boat",
  {
    name: fields.char({ maxLength: 20 }),
    sail: fields.char({ maxLength: 10, unique: true, null: true, blank: true }),
    kind: fields.char({
      maxLength: 5,
      choices: [
        ["row", "Rowing"],
        ["sail", "Sailing"],
      ],
      default: "row",
    }),
    seats: fields.integer({ default: 2, blank: true }),
    afloat: fields.boolean({ default: true }),

    story: fields.text({ blank: true }),
    checked: fields.dateTime({ null: true, blank: true }),
    photo: fields.image({ blank: true }),
    made: fields.dateTime({ autoNowAdd: true }),
    owner: foreignKey("club.Member", { onDelete: "cascade", limitChoicesTo: { active: true } }),
    flags: manyToMany("club.Flag", { blank: true, limitChoicesTo: () => Promise.resolve({ note: "" }) }),
  },
  { uniqueTogether: [["owner", "name"]], constraints: [{ name: "boat_has_seats", check: Q({ seats__gt: 0 }) }] },
) {
  override clean() {
    if (this.name === "Wreck" && this.afloat) throw new ValidationError({ afloat: "A wreck does not float." });
  }
}

export class Trip extends Model(
  "club.Trip",
  {
    boat: foreignKey("club.Boat", { onDelete: "cascade", relatedName: "trips" }),
    to: fields.char({ maxLength: 20 }),
    logged: fields.dateTime({ default: (): Date => new Date() }),
  },
  { uniqueTogether: [["boat", "to"]] },
) {}

export class Fine extends Model("club.Fine", {
  trip: foreignKey("club.Trip", { onDelete: "protect" }),
  amount: fields.integer({ blank: true }),
}) {}

declare module "@quintette/models" {
  interface Models {
    "club.Member": typeof Member;
    "club.Flag": typeof Flag;
    "club.Boat": typeof Boat;
    "club.Trip": typeof Trip;
    "club.Fine": typeof Fine;
  }
}

const MODELS = [Fine, Trip, Boat, Flag, Member];
registerModels(MODELS);

/** Gives each test of the suite an empty storage and a club with one member. */
export function useClub(url: () => string | Promise<string>) {
  let location = "";
  const club = { ann: undefined as unknown as Member, files: () => readdirSync(location) };
  beforeAll(async () => {
    connect(await url());
    await createTables(MODELS);
  });
  afterAll(() => db.close());
  beforeEach(async () => {
    location = temporaryFolder();
    setDefaultStorage(new FileSystemStorage({ location, baseUrl: "/media/" }));
    for (const model of [Fine, Member, Flag]) await (model as typeof Fine).objects.all().delete();
    club.ann = await Member.objects.create({ name: "Ann" });
  });
  return club;
}

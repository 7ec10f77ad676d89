import type { ReactNode } from "react";
import { FieldGroup } from "@/app/ui/fields";
import { Disclosure } from "@/app/ui/sections";
import { setNumeric, setUnit } from "@/designs/study/amounts";
import { freshId } from "@/designs/study/edits";
import { LIMITS } from "@/designs/study/fields";
import type { Attribute } from "@/designs/study/schema";
import { useBuilder } from "../form/context";
import { IdField } from "../form/id-field";
import { Faults, Label, Select, Text, Tick } from "../form/inputs";
import { AddButton, Each, EntryCard, useAppend } from "../form/lists";
import { LevelRow } from "./level-row";

const BEST = [
  { id: "first", label: "The first level" },
  { id: "last", label: "The last level" },
];

/** Also true while its values are still to be typed. */
export function hasAmounts({ unit, linear, levels }: Attribute): boolean {
  return linear || unit !== undefined || levels.some(({ value }) => value !== undefined);
}

export function AttributeCard({ attribute, place }: { attribute: Attribute; place: string }): ReactNode {
  const { draft, edit, published, settled, goTo } = useBuilder();
  const append = useAppend();
  const { id, levels } = attribute;
  const numeric = hasAmounts(attribute);
  const list = `${place}.levels`;
  const firstField = numeric ? "value" : "label";
  const full = levels.length >= LIMITS.levels;
  const addLevel = (): void =>
    append(list, (next) => ({ id: freshId(next, { kind: "level", owner: id }, "", published), label: "" }), firstField);
  function moveOn(position: number): void {
    if (position < levels.length) goTo(`${list}.${position}.${firstField}`, true);
    else if (!full && levels.at(-1)?.label) addLevel();
  }
  const summary = levels
    .map(({ label }) => label)
    .filter(Boolean)
    .join(" · ");
  return (
    <EntryCard place={place} title={attribute.label || "New attribute"} summary={summary || "No levels yet"}>
      <Label
        place={`${place}.label`}
        target={{ kind: "attribute", id }}
        label="Attribute name"
        placeholder="Such as price, brand or delivery time"
        onEnter={() => moveOn(0)}
      />
      <Tick
        place={`${place}.numeric`}
        label="Its levels are amounts, such as prices or times"
        value={numeric}
        onValue={(on) => edit((next) => setNumeric(next, id, on))}
      />
      {numeric && (
        <Text
          place={`${place}.unit`}
          label="Unit"
          hint="In the plural: minutes, euros."
          className="max-w-60"
          onEnter={() => moveOn(0)}
          onValue={(unit) => edit((next) => setUnit(next, id, unit, settled))}
        />
      )}
      <FieldGroup legend="Levels" className="space-y-2">
        <Each place={list} of={levels}>
          {(_, at, position) => (
            <LevelRow
              attribute={attribute}
              position={position}
              place={at}
              numeric={numeric}
              onEnter={() => moveOn(position + 1)}
            />
          )}
        </Each>
        <Faults place={list} />
        <AddButton onClick={addLevel} full={full}>
          Add a level
        </AddButton>
      </FieldGroup>
      <Disclosure summary="Description and analysis">
        <div className="grid gap-4 sm:grid-cols-2">
          <Text
            long
            place={`${place}.description`}
            label="Description"
            hint="Explains the attribute to respondents."
            className="sm:col-span-2"
          />
          <Select
            place={`${place}.reference`}
            label="Reference level"
            options={levels}
            blank={draft.base ? "That of the base profile" : "The first level"}
            hint="Results compare the other levels with it."
          />
          <Select
            place={`${place}.best`}
            label="Everyone would prefer"
            options={BEST}
            blank="People differ"
            hint="If the levels run from best to worst or back, the plan avoids choices with an obvious answer."
          />
          <IdField target={{ kind: "attribute", id }} place={place} />
          {numeric && (
            <Tick
              place={`${place}.linear`}
              label="Every unit counts the same"
              hint="Estimates one slope, which is more precise. Untick to estimate each level by itself."
            />
          )}
        </div>
      </Disclosure>
    </EntryCard>
  );
}

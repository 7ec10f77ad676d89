import type { ReactNode } from "react";
import { Section } from "@/app/ui/sections";
import { freshId } from "@/designs/study/edits";
import { questionsOf } from "@/designs/study/parts";
import { useBuilder } from "./form/context";
import { Faults, Label, Tick } from "./form/inputs";
import { AddButton, Each, RemoveButton, useAppend } from "./form/lists";
import { Rules } from "./form/rules";

export function AudienceStep(): ReactNode {
  const { draft, published } = useBuilder();
  const append = useAppend();
  const addArm = (): void =>
    append("arms", (next) => ({ id: freshId(next, { kind: "arm" }, "", published), label: "", photos: true }), "label");
  return (
    <>
      <Section
        title="Screening"
        lead="A person is thanked and leaves as soon as any of these rules holds. Put the questions early in the questionnaire. Quotas are on the Field tab."
      >
        <Rules place="screenOut" rules={draft.screenOut} asked={questionsOf(draft)} add="Add a screening rule" />
      </Section>
      <Section
        title="Presentation arms"
        lead="To test whether presentation changes the answers, spread people evenly over two or more arms. Under Questionnaire, each section can then be kept for some of the arms."
      >
        <div className="space-y-2">
          <Each place="arms" of={draft.arms}>
            {({ id, label }, place, position) => (
              <div className="rounded-xl border bg-surface p-3">
                <div className="flex flex-wrap items-start gap-x-4 gap-y-1">
                  <Label
                    place={`${place}.label`}
                    target={{ kind: "arm", id }}
                    label={`Name of arm ${position + 1}`}
                    hideLabel
                    placeholder="Such as words only"
                    className="grow basis-56"
                  />
                  <Tick place={`${place}.photos`} label="Sees the photos" className="mt-1.5 max-sm:grow" />
                  <RemoveButton place={place} name={label || `arm ${position + 1}`} />
                </div>
                <Faults place={place} />
                <Faults place={`${place}.id`} />
              </div>
            )}
          </Each>
          <Faults place="arms" />
          <AddButton onClick={addArm}>Add an arm</AddButton>
        </div>
      </Section>
    </>
  );
}

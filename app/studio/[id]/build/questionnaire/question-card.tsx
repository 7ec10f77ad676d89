import type { ReactNode } from "react";
import { set as setAt } from "react-hook-form";
import { FieldGroup } from "@/app/ui/fields";
import { Disclosure } from "@/app/ui/sections";
import type { Draft } from "@/designs/study/draft";
import { freshId } from "@/designs/study/edits";
import { questionsOf } from "@/designs/study/parts";
import type { Question } from "@/designs/study/sections";
import { newQuestion } from "@/designs/study/starters";
import { useBuilder } from "../form/context";
import { IdField } from "../form/id-field";
import { Amount, Faults, Label, Select, Text, Tick } from "../form/inputs";
import { AddButton, Each, EntryCard, EntryMenu, useAppend } from "../form/lists";
import { Rules } from "../form/rules";
import { ScaleFields } from "./scale-fields";

const KINDS: Record<Question["kind"], string> = {
  single: "One option",
  multiple: "Several options",
  number: "A number",
  text: "Free text",
  scale: "A point on a scale",
  level: "A level of an attribute",
};

function OptionFields({
  question,
  place,
}: {
  question: Extract<Question, { options: unknown }>;
  place: string;
}): ReactNode {
  const { published, goTo } = useBuilder();
  const append = useAppend();
  const { id: owner, options } = question;
  const add = (): void =>
    append(place, (draft) => ({ id: freshId(draft, { kind: "option", owner }, "", published), label: "" }), "label");
  return (
    <FieldGroup legend="Options" className="space-y-1.5">
      <Each place={place} of={options}>
        {({ id, label }, at, position) => (
          <>
            <div className="flex items-start gap-1">
              <Label
                place={`${at}.label`}
                target={{ kind: "option", id, owner }}
                label={`Option ${position + 1}`}
                hideLabel
                className="flex-1"
                placeholder={`Option ${position + 1}`}
                onEnter={() =>
                  position + 1 < options.length ? goTo(`${place}.${position + 1}.label`, true) : label && add()
                }
              />
              <EntryMenu place={at} name={label || `option ${position + 1}`} />
            </div>
            <Faults place={`${at}.id`} />
          </>
        )}
      </Each>
      <Faults place={place} />
      <AddButton onClick={add}>Add an option</AddButton>
    </FieldGroup>
  );
}

function AnswerFields({ question, place }: { question: Question; place: string }): ReactNode {
  const { attributes } = useBuilder().draft;
  switch (question.kind) {
    case "single":
    case "multiple":
      return <OptionFields question={question} place={`${place}.options`} />;
    case "number":
      return (
        <div className="grid grid-cols-2 gap-3 sm:grid-cols-3">
          <Amount place={`${place}.min`} label="Lowest" />
          <Amount place={`${place}.max`} label="Highest" />
          <Text place={`${place}.unit`} label="Unit" placeholder="years" />
          <Tick place={`${place}.whole`} label="Whole numbers only" className="col-span-full" />
        </div>
      );
    case "scale":
      return (
        <>
          <ScaleFields place={`${place}.labels`} labels={question.labels} hint="From lowest to highest." />
          <Select
            place={`${place}.importanceOf`}
            label="Asks the importance of"
            options={attributes}
            blank="No attribute"
            hint="Results then set what people say against what their answers show."
          />
        </>
      );
    case "level":
      return (
        <Select
          place={`${place}.attribute`}
          label="Attribute"
          options={attributes}
          hint="Its levels are the options, as when people classify their own situation."
        />
      );
    case "text":
      return null;
  }
}

export function QuestionCard({ question, place }: { question: Question; place: string }): ReactNode {
  const { draft, edit, remove } = useBuilder();
  const all = questionsOf(draft);
  const target = { kind: "question", id: question.id } as const;
  function changeKind(kind: Question["kind"]): void {
    const changed = newQuestion(draft, kind, question);
    const typed = "options" in question && !("options" in changed) && question.options.some(({ label }) => label);
    const change = (next: Draft): void => setAt(next, place, changed);
    if (typed || question.kind === "scale") remove("the question's answers", change);
    else edit(change);
  }
  const summary = [
    KINDS[question.kind],
    !question.required && "optional",
    question.showIf.length > 0 && "shown by a rule",
  ];
  return (
    <EntryCard place={place} title={question.label || "New question"} summary={summary.filter(Boolean).join(" · ")}>
      <div className="grid gap-3 sm:grid-cols-[1fr_12rem]">
        <Label place={`${place}.label`} target={target} label="Question" />
        <Select
          place={`${place}.kind`}
          label="Answered with"
          options={Object.entries(KINDS).map(([id, label]) => ({ id, label }))}
          onValue={(kind) => changeKind(kind as Question["kind"])}
        />
      </div>
      <AnswerFields question={question} place={place} />
      <Tick place={`${place}.required`} label="An answer is required" />
      <Disclosure summary="Help text and when it is asked">
        <div className="space-y-4">
          <Text long place={`${place}.help`} label="Help text" />
          <FieldGroup legend="Ask only if" hint="Every rule must hold.">
            <Rules
              place={`${place}.showIf`}
              rules={question.showIf}
              asked={all.slice(0, all.indexOf(question))}
              add="Add a rule"
            />
          </FieldGroup>
          <IdField target={target} place={place} />
        </div>
      </Disclosure>
    </EntryCard>
  );
}

import { parseStudy } from "@/designs/study/check";

/** A short study with every kind of section, task and question. */
export const EVERY_KIND = `
slug: every-kind
title: Choosing a holiday flat
noun: { one: flat, many: flats }
consent: We ask about holiday flats.
thanks: Enjoy your holiday.
attributes:
  - id: view
    label: View
    levels:
      - { id: yard, label: Back yard, description: You look out on the bins. }
      - { id: sea, label: Sea view }
  - id: pool
    label: Pool
    levels: [{ id: without, label: No pool }, { id: shared, label: Shared pool }]
  - id: price
    label: Price
    unit: euros
    levels: [{ id: 60, label: €60 a night, value: 60 }, { id: 90, label: €90 a night, value: 90 }]
base: { label: Usual flat, levels: { view: yard, pool: without, price: 60 } }
plan: { runs: 4 }
choices: { sets: 4, alternatives: 2, none: I would stay at home }
screenOut: [{ question: travels, is: [never] }]
sections:
  - id: before
    kind: questions
    title: Your holidays
    questions:
      - { id: travels, kind: single, label: Do you go on holiday?, options: [{ id: often, label: Often }, { id: seldom, label: Seldom }, { id: never, label: Never }] }
      - { id: budget, kind: number, label: What do you spend?, unit: euros, min: 100, max: 5000, showIf: [{ question: travels, is: [often] }] }
      - { id: company, kind: multiple, label: Who comes along?, options: [{ id: partner, label: My partner }, { id: children, label: Children }] }
      - { id: usual_view, kind: level, attribute: view, label: What is your usual view? }
  - { id: welcome, kind: text, title: A week away, text: Picture a week by the sea. }
  - { id: levels, kind: levels, title: How flats differ }
  - { id: rating, kind: rating, title: Rate flats, prompt: How do you like this flat?, labels: [Poor, Fair, Good] }
  - { id: ranking, kind: ranking, title: Rank flats, prompt: Pick your top two., top: 2 }
  - { id: percentage, kind: percentage, title: Give chances, prompt: How likely are you to take the other flat? }
  - id: choice
    kind: choice
    title: Choose flats
    prompt: Which would you book?
    holdouts: [[{ view: sea, pool: shared, price: 90 }, { view: yard, pool: without, price: 60 }]]
  - id: after
    kind: questions
    title: Finally
    questions:
      - { id: ease, kind: scale, label: How easy was this?, labels: [Hard, Fine, Easy] }
      - { id: remarks, kind: text, label: Any remarks?, required: false }
translations:
  nl:
    title: Een vakantiewoning kiezen
    questions.travels.label: Gaat u op vakantie?
    questions.travels.options.often.label: Vaak
`;

export const everyKindStudy = () => parseStudy(EVERY_KIND, "every-kind.yaml");

format: 1
slug: getting-to-work
title: Car, bus or train to work?
description: >-
  A labelled choice among three modes, each with its own times and costs. It gives the value of travel time in euros,
  and shows screening, a show-if rule and a hold-out task.
noun: { one: journey, many: journeys }
consent: |-
  We want to learn how people weigh time against money on the way to work. You will make some choices between imaginary journeys, and there are no right or wrong answers. It takes about five minutes.

  Taking part is up to you, and you can stop at any time. We do not ask for your name, and your answers are used for research only.
thanks: Your answers help planners to weigh faster services against lower fares.

attributes:
  - id: time
    label: Time on board
    description: The time that you spend in the car, the bus or the train, one way.
    unit: minutes
    linear: true
    best: first
    levels:
      - { id: 20, label: 20 minutes, value: 20 }
      - { id: 30, label: 30 minutes, value: 30 }
      - { id: 40, label: 40 minutes, value: 40 }
      - { id: 50, label: 50 minutes, value: 50 }
  - id: cost
    label: Cost
    description: The fare, or the fuel and parking, one way.
    unit: euros
    linear: true
    best: first
    levels:
      - { id: 2, label: €2, value: 2 }
      - { id: 4, label: €4, value: 4 }
      - { id: 6, label: €6, value: 6 }
      - { id: 8, label: €8, value: 8 }
  - id: wait
    label: Waiting
    description: How long you usually stand at the stop or on the platform.
    unit: minutes
    linear: true
    best: first
    levels:
      - { id: 2, label: 2-minute wait, value: 2 }
      - { id: 6, label: 6-minute wait, value: 6 }
      - { id: 10, label: 10-minute wait, value: 10 }
  - id: seat
    label: Seating
    description: Whether you can sit down on the bus or the train.
    best: first
    levels:
      - { id: seated, label: A seat all the way }
      - { id: standing, label: Standing half the way }

tradeoffs: { in: cost }

choices:
  sets: 9
  blocks: 2
  alternatives:
    - { id: car, label: Car, levels: { time: [20, 30, 40], cost: [4, 6, 8], wait: [], seat: [] } }
    - { id: bus, label: Bus, levels: { time: [30, 40, 50], cost: [2, 4, 6] } }
    - { id: rail, label: Train, levels: { time: [20, 30, 40], cost: [4, 6, 8] } }

randomise: { tasks: true, options: true }
screenOut: [{ question: commute_days, atMost: 0 }]

sections:
  - id: your_commute
    kind: questions
    title: Your journey now
    questions:
      - id: commute_days
        kind: number
        label: On how many days a week do you travel to work?
        min: 0
        max: 7
        whole: true
        unit: days
      - id: usual_mode
        kind: single
        label: How do you usually get there?
        options:
          - { id: car, label: By car }
          - { id: bus, label: By bus }
          - { id: rail, label: By train }
          - { id: other, label: Some other way }
      - id: parking
        kind: single
        label: Who pays for your parking at work?
        showIf: [{ question: usual_mode, is: [car] }]
        options:
          - { id: free, label: It is free }
          - { id: employer, label: My employer }
          - { id: self, label: I do }
  - id: mode
    kind: choice
    title: Choose how to travel
    text: |-
      Imagine that your workplace has moved, and that you can get there by car, by bus or by train. Suppose that you have a car to use, and that you pay for the journey yourself.

      You will see ten situations. In each, pick the way that you would go.
    prompt: How would you travel to work?
    holdouts:
      - - { time: 30, cost: 8 }
        - { time: 40, cost: 2, wait: 6, seat: seated }
        - { time: 20, cost: 6, wait: 6, seat: standing }
  - id: about_you
    kind: questions
    title: About you
    questions:
      - { id: age, kind: number, label: How old are you?, min: 16, max: 110, whole: true, unit: years, required: false }

# Invented tastes, for trying the analysis. An hour on board is worth 18 euros to the first segment and 6 to the second.
simulation:
  segments:
    - label: Short of time
      share: 0.45
      partWorths:
        time: { 30: -0.75, 40: -1.5, 50: -2.25 }
        cost: { 4: -0.5, 6: -1, 8: -1.5 }
        wait: { 6: -0.48, 10: -0.96 }
        seat: { standing: -0.7 }
      constants: { bus: -0.6, rail: 0.1 }
      traits:
        commute_days: { mean: 4, deviation: 0.8 }
        usual_mode: { shares: { car: 0.6, bus: 0.05, rail: 0.3, other: 0.05 } }
        age: { mean: 45, deviation: 9 }
    - label: Short of money
      share: 0.55
      partWorths:
        time: { 30: -0.5, 40: -1, 50: -1.5 }
        cost: { 4: -1, 6: -2, 8: -3 }
        wait: { 6: -0.32, 10: -0.64 }
        seat: { standing: -0.4 }
      constants: { bus: -0.1, rail: 0.3 }
      traits:
        commute_days: { mean: 4, deviation: 0.8 }
        usual_mode: { shares: { car: 0.3, bus: 0.35, rail: 0.2, other: 0.15 } }
        age: { mean: 34, deviation: 9 }

format: 1
slug: choosing-a-gp
title: Booking a doctor's appointment
description: >-
  How many days will patients wait to see a doctor they know, or to be seen in person? Unlabelled choices with an
  option to book neither, and one prohibited combination.
noun: { one: appointment, many: appointments }
consent: |-
  We want to learn what matters to people when they book an appointment at their doctor's practice. You will choose between imaginary appointments, and there are no right or wrong answers. It takes about five minutes.

  Taking part is up to you, and you can stop at any time. It has no effect on your care. We do not ask for your name, and your answers are used for research only.
thanks: Your answers help practices to offer the appointments that patients want.

attributes:
  - id: clinician
    label: Who you see
    levels:
      - { id: any_doctor, label: A doctor you have not met, description: Whichever doctor is free. They can read your records. }
      - { id: own_doctor, label: Your own doctor, description: The doctor who knows you and your history best. }
      - { id: nurse, label: A practice nurse, description: A nurse who can examine you and prescribe common medicines. }
  - id: setting
    label: How you meet
    levels:
      - { id: phone, label: By phone, description: They ring you at the agreed time. }
      - { id: video, label: By video, description: You see each other on your phone or computer. }
      - { id: in_person, label: At the practice, description: You go there and can be examined. }
  - id: hours
    label: Time of day
    levels:
      - { id: daytime, label: In working hours, description: Between nine and five on a weekday. }
      - { id: evening, label: In the evening, description: Between six and nine on a weekday. }
  - id: length
    label: Length
    best: last
    levels:
      - { id: short, label: 10 minutes }
      - { id: long, label: 20 minutes }
  - id: wait
    label: Wait
    description: From the day on which you book to the day of the appointment.
    unit: days
    linear: true
    best: first
    levels:
      - { id: 1, label: Tomorrow, value: 1 }
      - { id: 4, label: In 4 days, value: 4 }
      - { id: 7, label: In 7 days, value: 7 }
      - { id: 10, label: In 10 days, value: 10 }

tradeoffs: { in: wait }
prohibited: [{ clinician: nurse, hours: evening }]

choices:
  sets: 12
  blocks: 2
  alternatives: 2
  none: I would book neither

randomise: { tasks: true, options: true }

sections:
  - id: situation
    kind: text
    title: A cough that will not go
    text: |-
      Imagine that you have had a cough for three weeks. You are otherwise well and can carry on as usual, but you would like to have it looked at.

      You contact your doctor's practice, and are offered two appointments.
  - id: levels
    kind: levels
    title: How the appointments differ
    attributes: [clinician, setting, hours]
  - id: booking
    kind: choice
    title: Choose an appointment
    text: You will see twelve pairs of appointments. Each time, pick the one that you would book.
    prompt: Which appointment would you book?
  - id: about_you
    kind: questions
    title: About you
    questions:
      - { id: age, kind: number, label: How old are you?, min: 16, max: 110, whole: true, unit: years, required: false }
      - id: visits
        kind: single
        label: How often did you consult your practice in the past year?
        options:
          - { id: never, label: Not at all }
          - { id: sometimes, label: One to three times }
          - { id: often, label: Four times or more }
      - id: importance_wait
        kind: scale
        label: How important is it to you to be seen soon?
        importanceOf: wait
        labels: [Not at all, A little, Fairly, Very, Extremely]

# Invented tastes, for trying the analysis. One's own doctor is worth 10 days to the first segment and 1 to the second.
simulation:
  spread: 0.2
  segments:
    - label: Continuity first
      share: 0.4
      partWorths:
        clinician: { own_doctor: 1.5, nurse: -0.6 }
        setting: { video: 0.1, in_person: 1.2 }
        hours: { evening: -0.2 }
        length: { long: 0.5 }
        wait: { 4: -0.45, 7: -0.9, 10: -1.35 }
      constants: { none: -1.2 }
      traits:
        age: { mean: 61, deviation: 12 }
        visits: { shares: { never: 0.1, sometimes: 0.4, often: 0.5 } }
    - label: Speed first
      share: 0.6
      partWorths:
        clinician: { own_doctor: 0.3, nurse: -0.2 }
        setting: { video: 0.2, in_person: 0.4 }
        hours: { evening: 0.6 }
        length: { long: 0.15 }
        wait: { 4: -0.9, 7: -1.8, 10: -2.7 }
      constants: { none: -2.2 }
      traits:
        age: { mean: 37, deviation: 10 }
        visits: { shares: { never: 0.35, sometimes: 0.5, often: 0.15 } }

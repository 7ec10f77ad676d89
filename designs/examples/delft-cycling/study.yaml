# After Bovy and Bradley (1985), "Route choice analyzed with stated-preference approaches".
# The design follows the paper; the wording and the illustrations are this project's own.
format: 1
slug: delft-cycling
title: Cycling to work in Delft
description: >-
  How far will commuters ride for a cycle path, a smooth surface or a quiet street? The design is that of
  Bovy and Bradley's 1985 study of 134 cyclists in Delft.
noun: { one: route, many: routes }
consent: |-
  We want to learn what makes a good cycle route to work. You will compare some imaginary routes, and there are no right or wrong answers. It takes about ten minutes.

  Taking part is up to you, and you can stop at any time. We do not ask for your name, and your answers are used for research only.
thanks: Your answers help planners decide which improvements are worth most to cyclists.

attributes:
  - id: facility
    label: Cycle facility
    description: How much of the street is set aside for cycling.
    best: last
    levels:
      - id: none
        label: No facility
        description: Nothing is set aside for bicycles. You share the roadway with cars and vans.
        photo:
          file: pictures/facility-none.svg
          alt: A cyclist on a plain road, with a car close behind.
      - id: lane
        label: On-street lane
        description: A white line marks off a strip of the road for bicycles. Sometimes a car is parked in it.
        photo:
          file: pictures/facility-lane.svg
          alt: A cyclist on a red lane, with a white line between her and a car.
      - id: path
        label: Separate path
        description: A kerb or greenery keeps cars away from a path for bicycles and mopeds. People walk on their own pavement.
        photo:
          file: pictures/facility-path.svg
          alt: A cyclist on a red path, with a hedge between her and the road.
  - id: surface
    label: Surface
    description: What you ride on.
    best: last
    levels:
      - id: rough
        label: Rough surface
        description: Bricks all the way, with holes and humps to steer around.
        photo:
          file: pictures/surface-rough.svg
          alt: A cyclist jolts over uneven bricks and potholes.
      - id: moderate
        label: Moderate surface
        description: Roughly as much brick as asphalt, with a jolt here and there.
        photo:
          file: pictures/surface-moderate.svg
          alt: A cyclist on a street that is half brick and half asphalt.
      - id: smooth
        label: Smooth surface
        description: Even, well-kept asphalt from door to door.
        photo:
          file: pictures/surface-smooth.svg
          alt: A cyclist glides over even asphalt.
  - id: traffic
    label: Traffic
    description: How busy the route is.
    best: last
    levels:
      - id: heavy
        label: Heavy traffic
        description: Crowded with cars and bicycles. You ride in single file, and often wait to join or cross.
        photo:
          file: pictures/traffic-heavy.svg
          alt: Cyclists in single file beside a jam of cars, a van and a bus.
      - id: moderate
        label: Moderate traffic
        description: A steady flow of cars that does not hold you up. There is often room to ride two abreast.
        photo:
          file: pictures/traffic-moderate.svg
          alt: A cyclist on a road with three cars, well spaced.
      - id: light
        label: Light traffic
        description: Only the odd car or bicycle. You can ride two abreast, and nobody makes you stop.
        photo:
          file: pictures/traffic-light.svg
          alt: Two cyclists side by side on an empty road.
  - id: time
    label: Travel time
    description: From door to door, with every wait on the way.
    unit: minutes
    best: last
    levels:
      - { id: 15, label: 15 minutes, value: 15 }
      - { id: 12, label: 12 minutes, value: 12 }
      - { id: 9, label: 9 minutes, value: 9 }

base:
  label: Base route
  levels: { facility: lane, surface: moderate, traffic: moderate, time: 12 }
tradeoffs: { in: time }

plan:
  runs: 9
  blocks: 3
  interactions: [[facility, surface], [facility, traffic], [surface, traffic]]

arms:
  - { id: words, label: Words only, photos: false }
  - { id: photos, label: Words and pictures }
  - { id: own_route, label: Words and own route, photos: false }
  - { id: photos_own_route, label: "Words, pictures and own route" }

sections:
  - id: trip
    kind: text
    title: Your ride to work
    text: |-
      Picture an ordinary working day. You are at home, about to cycle to work, and you can get there by several routes.

      Each route is the same from start to finish. They differ in four ways, and in nothing else.
    photo:
      file: pictures/map.svg
      alt: A map on which three routes lead from a house to an office.
  - id: levels
    kind: levels
    title: How the routes differ
    text: You can read any of these descriptions again later, by tapping its name.
  - id: own_route
    kind: questions
    title: The route you ride now
    text: Think of your usual way to work, and pick what fits most of it.
    arms: [own_route, photos_own_route]
    questions:
      - { id: own_facility, kind: level, attribute: facility, label: What space is there for bicycles? }
      - { id: own_surface, kind: level, attribute: surface, label: What is the surface like? }
      - { id: own_traffic, kind: level, attribute: traffic, label: How busy is it? }
      - { id: own_time, kind: level, attribute: time, label: Which is closest to the time it takes? }
  - id: rating
    kind: rating
    title: Compare two routes
    text: You will see nine routes, one at a time. Each stands beside the same base route. Tell us which of the two you prefer, and how strongly.
    prompt: Which route would you take to work?
    againstBase: true
    labels:
      - Always the base route
      - Much prefer the base route
      - Slightly prefer the base route
      - No preference
      - Slightly prefer the other route
      - Much prefer the other route
      - Always the other route
  - id: ranking
    kind: ranking
    title: Put routes in order
    text: Next come nine new routes, all at once. Put them in order, from the one you like best to the one you like least.
    prompt: Rank these routes, your favourite first.
    depth: 6
  - id: percentage
    kind: percentage
    title: How often would you take it?
    text: The last nine routes again stand beside the base route. Suppose that you could pick either one, every working day.
    prompt: On what percentage of days would you take the other route?
  - id: about_you
    kind: questions
    title: About you
    questions:
      - { id: age, kind: number, label: How old are you?, min: 16, max: 110, whole: true, unit: years, required: false }
      - id: sex
        kind: single
        label: What is your sex?
        options:
          - { id: female, label: Female }
          - { id: male, label: Male }
          - { id: other, label: Another answer }
          - { id: unsaid, label: I would rather not say }
      - id: frequency
        kind: single
        label: How often do you cycle to work?
        options:
          - { id: rarely, label: Less than twice a week }
          - { id: some_days, label: Two or three days a week }
          - { id: most_days, label: Four or more days a week }
  - id: importance
    kind: questions
    title: What matters on your own ride?
    text: Think of how you choose your route from day to day.
    questions:
      - id: importance_facility
        kind: scale
        label: How important is the cycle facility?
        importanceOf: facility
        labels: &importance [Not at all, A little, Fairly, Very, Extremely]
      - {
          id: importance_surface,
          kind: scale,
          label: How important is the surface?,
          importanceOf: surface,
          labels: *importance,
        }
      - {
          id: importance_traffic,
          kind: scale,
          label: How important is the traffic?,
          importanceOf: traffic,
          labels: *importance,
        }
      - {
          id: importance_time,
          kind: scale,
          label: How important is the travel time?,
          importanceOf: time,
          labels: *importance,
        }
  - id: clarity
    kind: questions
    title: Were the descriptions clear?
    questions:
      - id: clarity_facility
        kind: scale
        label: How clear were the cycle facilities?
        labels: &clarity [Very unclear, Unclear, In between, Clear, Very clear]
      - { id: clarity_surface, kind: scale, label: How clear were the surfaces?, labels: *clarity }
      - { id: clarity_traffic, kind: scale, label: How clear were the levels of traffic?, labels: *clarity }
      - { id: clarity_time, kind: scale, label: How clear were the travel times?, labels: *clarity }
  - id: difficulty
    kind: questions
    title: How did you find the tasks?
    questions:
      - id: difficulty_rating
        kind: scale
        label: Comparing two routes was…
        labels: &difficulty [Very easy, Easy, In between, Hard, Very hard]
      - { id: difficulty_ranking, kind: scale, label: Putting routes in order was…, labels: *difficulty }
      - { id: difficulty_percentage, kind: scale, label: Giving percentages was…, labels: *difficulty }
      - { id: difficulty_imagining, kind: scale, label: Relating these routes to my own ride was…, labels: *difficulty }
      - { id: remarks, kind: text, label: Is there anything you would like to add?, required: false }

# The study's own answers are not published. These are the two segments of the paper's Table 3.
# The paper finds people under 40 more sensitive to time; the ages themselves are invented.
simulation:
  segments:
    - label: Time-sensitive
      share: 0.56
      partWorths:
        facility: { none: -0.36, path: 0.82 }
        surface: { rough: -1.02, smooth: 1.54 }
        traffic: { heavy: -0.87, light: 0.12 }
        time: { 15: -2.01, 9: 2.87 }
      traits:
        age: { mean: 35, deviation: 9 }
    - label: Comfort-sensitive
      share: 0.44
      partWorths:
        facility: { none: -1.07, path: 1.21 }
        surface: { rough: -2.31, smooth: 1.27 }
        traffic: { heavy: -1.57, light: 0.76 }
        time: { 15: -1.25, 9: 0.84 }
      traits:
        age: { mean: 44, deviation: 10 }

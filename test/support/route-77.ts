// Route 77 outbound, from Tables 4 and 8 of Ben-Akiva, Macke and Hsu (1985). Rows are boarding stops; counts are percentages.
export const STOPS = ["7", "6", "5", "4", "3", "2", "1"];

const SURVEY = [
  [0, 26, 13, 13, 26, 19, 15],
  [0, 3, 1, 0, 5, 6, 0],
  [0, 0, 0, 0, 0, 1, 0],
  [0, 0, 0, 0, 0, 0, 0],
  [0, 0, 0, 0, 1, 4, 3],
  [0, 0, 0, 0, 0, 0, 2],
  [0, 0, 0, 0, 0, 0, 0],
];
const ON = [80.0, 11.1, 1.3, 1.2, 5.1, 1.3, 0];
const OFF = [0, 25.2, 7.4, 13.2, 17.6, 28.7, 8.0];

export const surveyRows = SURVEY.flatMap((row, from) =>
  row.map((count, to) => ({ origin: STOPS[from], destination: STOPS[to], count })),
);

export const countRows = (total = 100) =>
  STOPS.map((stop, at) => ({ stop, on: (ON[at] * total) / 100, off: (OFF[at] * total) / 100 }));

export const csvOf = (rows) => [Object.keys(rows[0]), ...rows.map(Object.values)].map((row) => `${row}\n`).join("");

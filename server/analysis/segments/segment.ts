import { InputError } from "@/designs/core/input-error";
import { stage } from "@/designs/core/progress";
import { counted } from "@/designs/core/wording";
import { selectPeople } from "@/server/models/data/select";
import { PREDICTORS } from "@/server/models/estimators";
import { type Coefficient, estimatesOf, type Fit } from "@/server/models/fit";
import { fitData } from "@/server/models/fit-model";
import { isRegression, type ModelFile } from "@/server/models/model-file";
import { compareClassCounts } from "../class-counts";
import { submatrix } from "../comparison";
import type { Tastes } from "../contrasts";
import { centredPartWorths, importanceOf } from "../importance";
import { orWarning } from "../or-warning";
import { plainModel, testEqualTastes } from "../specification-tests";
import { tastesOf } from "../summary";
import { tradeoffsFrom } from "../tradeoffs";
import { profilesOf, tasteNames } from "./describe";
import { dividerOf } from "./dividers";
import { dividerLearner, heldBackGain, mixedLikelihoods, personLikelihoods } from "./held-back";
import type { RequestOf, SegmentRequest } from "./request";
import type { Division, Segment, Segmentation, Subject } from "./segmentation";

const OPTIMISTIC =
  "These segments were found in the same answers that their models are fitted to, so the intervals are too narrow and the differences overstated.";

const MOST_CLASSES_TRIED = 5;
const NO_GAIN = "The gain on people held back cannot be worked out";

type Valued = Pick<Segment, "coefficients" | "tradeoffs" | "importance">;

/** What a method finds, before the segments are named and described. */
interface Found extends Division, Pick<Segmentation, "gain" | "equalTastes" | "warnings"> {
  segments: Omit<Segment, "name">[];
  probabilities?: number[];
}

function valued(
  { encoding, specification: { tradeoffs: unit } }: Fit,
  coefficients: Coefficient[],
  tastes: Tastes,
): Valued {
  const importance = importanceOf(centredPartWorths(encoding)(tastes.values), encoding, unit);
  return { coefficients, tradeoffs: unit ? tradeoffsFrom(encoding, unit, tastes) : [], importance };
}

/** A model of differing tastes gives way to the plain logit: within a segment, people are taken to be alike. */
function segmentModel(model: ModelFile): ModelFile {
  return ["ols", "gls", "logit", "nested"].includes(model.model)
    ? { ...model, individual: undefined }
    : plainModel(model);
}

async function byDivision(
  subject: Subject,
  request: Exclude<SegmentRequest, RequestOf<"latent-class">>,
): Promise<Found> {
  const { fit, data, progress } = subject;
  const divider = dividerOf({ ...subject, progress: stage(progress, 0, 0.7) }, request);
  const division = divider.divide([...data.respondents.keys()]);
  const sizeOf = (segment: number): number => division.segmentOf.filter((each) => each === segment).length;
  const order = [...new Set(division.segmentOf)]
    .filter((segment) => segment >= 0)
    .sort((a, b) => (division.names ? 0 : sizeOf(b) - sizeOf(a)) || a - b);
  const segmentOf = division.segmentOf.map((segment) => order.indexOf(segment));
  const found: Found = {
    ...division,
    segmentOf,
    names: division.names && order.map((segment) => division.names?.[segment] ?? ""),
    segments: [],
    warnings: [],
  };
  const weightOf = (keep: (segment: number) => boolean): number =>
    segmentOf.reduce((sum, segment, person) => sum + (keep(segment) ? data.weights[data.personStart[person]] : 0), 0);
  for (const [segment, before] of order.entries()) {
    progress?.(0.7, "Fitting each segment");
    let own: Valued = { coefficients: [], tradeoffs: [], importance: [] };
    await orWarning(found.warnings, `Segment ${segment + 1} cannot be fitted alone`, async () => {
      const refit = await fitData(
        selectPeople(data, (person) => segmentOf[person] === segment),
        segmentModel(fit.specification),
      );
      own = valued(fit, refit.coefficients, tastesOf(refit));
    });
    found.segments.push({
      size: sizeOf(before),
      share: weightOf((each) => each === segment) / weightOf((each) => each >= 0),
      ...own,
    });
  }
  if (order.length < 2) return found;
  if (request.method === "trait" || (request.method === "tree" && request.rate)) {
    await orWarning(found.warnings, "Equal tastes cannot be tested", async () => {
      found.equalTastes = await testEqualTastes(data, fit.specification, {
        names: found.names ?? [],
        groupOf: segmentOf,
      });
    });
  } else found.warnings.push(OPTIMISTIC);
  await orWarning(found.warnings, NO_GAIN, async () => {
    found.gain = await heldBackGain(
      { ...subject, progress: stage(progress, 0.75, 1) },
      dividerLearner(subject, divider),
    );
  });
  return found;
}

async function byLatentClass(
  subject: Subject,
  { classes: wanted, membership }: RequestOf<"latent-class">,
): Promise<Found> {
  const { fit: given, data, progress } = subject;
  if (isRegression(given.model) || data.outcome === "percent" || given.specification.ties)
    throw new InputError({
      place: data.table.source,
      cause: "latent classes need choices, or rankings without ties.",
      remedy: "Choose a model of those, or cluster by k-means.",
    });
  const { terms, tradeoffs, seed, starts, membership: own } = given.specification;
  const model: ModelFile = { model: "latent-class", terms, tradeoffs, seed, starts, membership: membership ?? own };
  const searching = { progress: stage(progress, 0, 0.7) };
  const compared = wanted ? undefined : await compareClassCounts(data, model, MOST_CLASSES_TRIED, searching);
  const classes = wanted ?? compared?.suggested;
  const fit =
    compared?.counts.find((count) => count.classes === classes)?.fit ??
    (await fitData(data, { ...model, classes }, searching));
  const probabilities = (fit.memberships ?? []).map((each) => Math.max(...each.probabilities));
  const segmentOf = Int32Array.from(fit.memberships ?? [], (each, person) =>
    each.probabilities.indexOf(probabilities[person]),
  );
  const segments = (fit.classes ?? []).map(({ share, tastes: values }, segment) => {
    const positions = values.map((_, k) => segment * values.length + k);
    const coefficients = positions.map((at, k) => ({
      ...fit.coefficients[at],
      name: data.encoding.regressors[k].name,
    }));
    const size = segmentOf.filter((each) => each === segment).length;
    return {
      size,
      share,
      ...valued(fit, coefficients, { values, covariance: submatrix(fit.clusteredCovariance, positions) }),
    };
  });
  const classCounts = compared?.counts.map(({ fit: _, ...count }) => count);
  const found: Found = {
    segmentOf,
    probabilities,
    segments,
    classCounts,
    suggested: compared?.suggested,
    warnings: fit.warnings.filter((each) => !given.warnings.includes(each)),
  };
  if (segments.length < 2) return found;
  await orWarning(found.warnings, NO_GAIN, async () => {
    found.gain = await heldBackGain(
      { ...subject, progress: stage(progress, 0.7, 1) },
      async (learning, held) => {
        const learners = new Set(learning);
        const learnt = await fitData(
          selectPeople(data, (person) => learners.has(person)),
          { ...model, classes },
        );
        const groups = learnt.classes ?? [];
        const shares = PREDICTORS["latent-class"]?.personShares?.(learnt, estimatesOf(learnt), held);
        return mixedLikelihoods(
          groups.map(({ tastes }) => personLikelihoods(held, tastes, learnt)),
          (person, at) => shares?.[person][at] ?? groups[at].share,
        );
      },
      2,
    );
  });
  return found;
}

/** Divides people by any method, values each segment's trade-offs, and says who is in it. */
export async function segment(subject: Subject, request: SegmentRequest): Promise<Segmentation> {
  const { fit, data, labels } = subject;
  const found = await (request.method === "latent-class"
    ? byLatentClass(subject, request)
    : byDivision(subject, request));
  const { segmentOf, probabilities, segments, names = tasteNames(segments, labels), ...rest } = found;
  const unplaced = segmentOf.filter((each) => each < 0).length;
  const reason = request.method === "trait" ? "the trait is blank" : "their answers give no part-worths of their own";
  if (unplaced > 0)
    rest.warnings.push(`${counted(unplaced, "person is", "people are")} in no segment, because ${reason}.`);
  return {
    format: 1,
    request,
    segments: segments.map((each, at) => ({ name: names[at], ...each })),
    ...rest,
    profiles: segments.length > 1 ? profilesOf(data, segmentOf, segments.length, labels) : [],
    encoding: data.encoding,
    unit: fit.specification.tradeoffs,
    memberships: data.respondents.flatMap((respondent, person) =>
      segmentOf[person] < 0
        ? []
        : [{ respondent, segment: segmentOf[person] + 1, probability: probabilities?.[person] }],
    ),
  };
}

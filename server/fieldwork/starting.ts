import { createHash, randomInt } from "node:crypto";
import { languagesOf } from "@/designs/questionnaire/texts";
import type { Respondent } from "@/server/store/generated/client";
import { store } from "@/server/store/store";
import { barrier, type Credentials, credentialsOf, isTotalReached, refusalOf } from "./admission";
import type { Edition } from "./edition";
import { currentEdition, editionById } from "./editions";
import { type Fielding, fieldingOf, isPastGrace, withFieldingLock } from "./fielding";
import { captured, endingOf } from "./panels";
import { cellDealer, isFull, occupancyOf, placesOf, quotasMet, renewedHold } from "./places";
import type {
  OpenReply,
  OpenRequest,
  PublicVersion,
  RefusalCode,
  ResumeRequest,
  SessionReply,
  StartRequest,
} from "./protocol";
import { newRevision, underWay } from "./respondent-cache";
import { decodeAnswers } from "./stored-answers";

/** Without the team's notes, and without the tastes that they expect, which could lead a respondent. */
function publicVersion({ id, study, plan }: Edition): PublicVersion {
  const choices = study.choices && { ...study.choices, priors: undefined };
  return { id, plan, study: { ...study, description: undefined, simulation: undefined, choices } };
}

export async function openSurvey({ slug, parameters }: OpenRequest): Promise<OpenReply> {
  const current = await currentEdition(slug);
  if (!current) return { refused: "no-such-survey" };
  const { studyId, edition } = current;
  const fielding = await fieldingOf(studyId);
  const credentials = await credentialsOf(fielding, parameters);
  const { kiosk, identity } = credentials;
  const earlier = identity && (await store().respondent.findFirst({ where: { studyId, identity } }));
  let refused: RefusalCode | undefined;
  if (!earlier) {
    refused = barrier(fielding, credentials) ?? ((await isTotalReached(store(), fielding)) ? "quota-full" : undefined);
  } else if (earlier.status !== "started") refused = "already-answered";
  else if (isPastGrace(fielding)) refused = "closed";
  const once = fielding.entry.oncePerDevice || identity !== null;
  return {
    version: publicVersion(edition),
    device: kiosk ? "kiosk" : once ? "once" : "shared",
    identity: identity ?? "",
    refusal: refused && refusalOf(refused, fielding, parameters),
  };
}

async function sessionOf(respondent: Respondent, fielding: Fielding): Promise<SessionReply> {
  const ending = endingOf(respondent, fielding);
  if (!ending && isPastGrace(fielding)) return refusalOf("closed", fielding, JSON.parse(respondent.parameters));
  const edition = await editionById(respondent.versionId);
  if (!ending) underWay.set(respondent.id, respondent);
  return {
    token: respondent.id,
    version: publicVersion(edition),
    assignment: edition.assignment(respondent),
    answers: [...decodeAnswers(respondent.answers).values()],
    screen: respondent.screen ?? undefined,
    ending,
  };
}

export async function resumeSurvey({ token }: ResumeRequest): Promise<SessionReply> {
  const respondent = await store().respondent.findUnique({ where: { id: token } });
  return respondent ? sessionOf(respondent, await fieldingOf(respondent.studyId)) : { refused: "no-such-response" };
}

interface Newcomer {
  id: string;
  studyId: string;
  edition: Edition;
  credentials: Credentials | "simulated";
  identity: string | null;
  request: StartRequest;
}

/** Gives a new person their number and cell, unless they are refused or a twin of this request got there first. */
function enrol({ id, studyId, edition, credentials, identity, request }: Newcomer): Promise<Respondent | RefusalCode> {
  return withFieldingLock(studyId, async (transaction, fielding) => {
    const refused = barrier(fielding, credentials);
    if (refused) return refused;
    const simulated = credentials === "simulated";
    const occupancy = await occupancyOf(transaction, studyId, simulated);
    if (!simulated && quotasMet(fielding.quotas, {}).some((quota) => isFull(quota, occupancy))) return "quota-full";
    const cell = cellDealer(edition, occupancy)();
    const counter = simulated ? "lastSimulated" : "lastReal";
    const now = new Date();
    const [respondent] = await transaction.respondent.createManyAndReturn({
      skipDuplicates: true,
      data: {
        id,
        studyId,
        versionId: edition.id,
        simulated,
        number: fielding[counter] + 1,
        cell,
        seed: simulated ? fielding[counter] + 1 : randomInt(2 ** 31 - 1),
        places: placesOf(edition, cell, []),
        status: "started",
        answers: "[]",
        language: languagesOf(edition.study).find((each) => each === request.language) ?? edition.study.language,
        identity,
        parameters: JSON.stringify(simulated ? {} : captured(fielding.entry, request.parameters)),
        flags: [],
        revision: newRevision(),
        startedAt: now,
        seenAt: now,
        heldUntil: renewedHold(null, now.getTime()),
      },
    });
    if (!respondent) return "already-answered";
    await transaction.fielding.updateMany({ where: { studyId }, data: { [counter]: respondent.number } });
    return respondent;
  });
}

export async function startSurvey(request: StartRequest): Promise<SessionReply> {
  const current = await currentEdition(request.slug);
  if (!current) return { refused: "no-such-survey" };
  const { studyId, edition } = current;
  const fielding = await fieldingOf(studyId);
  const credentials = request.simulated ? "simulated" : await credentialsOf(fielding, request.parameters);
  const identity = credentials === "simulated" ? null : credentials.identity;
  // The token follows from the key, so a repeated request names the response that the first one made.
  const source = JSON.stringify([studyId, request.key, identity, credentials === "simulated"]);
  const id = createHash("sha256").update(source).digest("base64url").slice(0, 24);

  const enrolled = await enrol({ id, studyId, edition, credentials, identity, request });
  if (typeof enrolled !== "string") return sessionOf(enrolled, fielding);
  // Someone who is already in is never refused for what has happened since, such as taking the last place themselves.
  const earlier = await store().respondent.findFirst({ where: identity ? { studyId, identity } : { id } });
  if (!earlier) return refusalOf(enrolled, fielding, request.parameters);
  if (earlier.id !== id && earlier.status !== "started") return { refused: "already-answered" };
  return sessionOf(earlier, fielding);
}

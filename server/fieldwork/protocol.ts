// What a survey page and the server say to each other. The page loads this file, so it imports types only.
// Every call may be repeated any number of times, in any order, with the same effect as making it once.
import type { Plan } from "@/designs/plans/plan";
import type { Answer } from "@/designs/questionnaire/answers";
import type { Assignment } from "@/designs/questionnaire/assignment";
import type { Study } from "@/designs/study/schema";

export const PROTOCOL_LIMITS = { answersInSave: 2000, parameters: 30, parameterLength: 500 } as const;

/** The query of the survey's link. The server picks out the invitation, the kiosk code and what a panel sent. */
export type LinkParameters = Record<string, string>;

/** A refusal is final: asking again gets the same reply. It is a value in a reply of status 200, never an error. */
export type RefusalCode =
  | "no-such-survey"
  | "paused"
  | "closed"
  | "quota-full"
  /** The survey is by invitation, and the link has none, or one that was withdrawn. */
  | "invitation-needed"
  /** The survey is for a panel, and the link lacks its identifier. */
  | "identifier-needed"
  /** Someone has already reached the end with this invitation or panel identifier. */
  | "already-answered"
  /** The token's response is not there, most likely because it was deleted. Forget it and begin afresh. */
  | "no-such-response";

export interface Refusal {
  refused: RefusalCode;
  /** Where a panel wants this person sent. */
  redirect?: string;
}

/** Whether a call that failed with this HTTP status, or with none because no reply came, is worth making again. */
export function worthRetrying(status: number | undefined): boolean {
  return status !== 400 && status !== 413;
}

/** A published study, without the parts that only its team may see. */
export interface PublicVersion {
  id: string;
  study: Study;
  plan: Plan;
}

/** `survey.open`, a query. It stores nothing. */
export interface OpenRequest {
  slug: string;
  parameters: LinkParameters;
}

export interface Opening {
  version: PublicVersion;
  /**
   * What a device does after an ending. `shared`: offer to begin again for someone else. `once`: go on showing the
   * ending. `kiosk`: forget the token and return to the first screen unasked.
   */
  device: "shared" | "once" | "kiosk";
  /** The invitation or panel identifier in the link, or "". Keep a device's tokens apart by it. */
  identity: string;
  /** Why `start` would be refused just now. A person who has a token may still resume. */
  refusal?: Refusal;
}

/** `survey.start`, once the person has consented. A known invitation or panel identifier resumes its response. */
export interface StartRequest extends OpenRequest {
  /** 16 to 100 random characters, kept on the device before the first try, so that a retry starts no second response. */
  key: string;
  language?: string;
  simulated?: boolean;
}

/** `survey.resume`. */
export interface ResumeRequest {
  token: string;
}

export interface StampedAnswer<Value = Answer> {
  item: string;
  value: Value;
  /** From `nextStamp`. Of two answers to one item the server keeps the higher stamp, whichever arrives last. */
  stamp: number;
}

/** The clock, unless it is behind the highest stamp that this device has made or seen. */
export function nextStamp(highest: number): number {
  return Math.max(Date.now(), highest + 1);
}

export type Outcome = "complete" | "screened-out" | "quota-full";

/** Sent only once the server holds the outcome. Answers no longer change after it. */
export interface Ending {
  outcome: Outcome;
  /** The response's number in the studio, for a person who later wants it deleted. */
  number: number;
  redirect?: string;
  /** For a panel that takes a completion code. */
  code?: string;
}

/** The reply to `start` and `resume`. */
export interface Session {
  /** The secret that names this response in later calls. */
  token: string;
  /** The version that this person began, which may be older than the one that `open` gives. */
  version: PublicVersion;
  assignment: Assignment;
  answers: StampedAnswer[];
  /** The screen last reported. */
  screen?: string;
  ending?: Ending;
}

/** `survey.save`. Send every answer that is not yet acknowledged; any receipt acknowledges all that were sent. */
export interface SaveRequest {
  token: string;
  answers: StampedAnswer<unknown>[];
  /** The screen that the person has reached, for resuming and for counting drop-out. */
  screen?: string;
  language?: string;
  /** Asks for the ending. */
  finish?: boolean;
}

export interface Receipt {
  /** Answers that can never be stored, with the reason. The rest were stored, so one bad answer blocks nothing. */
  rejected: { item: string; message: string }[];
  /** Why `finish` brought no ending: required items that the server does not hold. */
  missing: string[];
  /** Any save can bring one, since an answer may screen a person out or place them in a full quota. */
  ending?: Ending;
}

export type OpenReply = Opening | Refusal;
export type SessionReply = Session | Refusal;
export type SaveReply = Receipt | Refusal;

import { store, type Transaction } from "@/server/store/store";
import { type Fielding, stateOf } from "./fielding";
import { parameterIn, returnAddress } from "./panels";
import { isFull, occupancyOf, quotasMet } from "./places";
import type { LinkParameters, Refusal, RefusalCode } from "./protocol";

/** What a link says about the person who followed it. */
export interface Credentials {
  kiosk: boolean;
  /** `invitation:` or `panel:` and then its token or identifier; null for someone who is nobody in particular. */
  identity: string | null;
}

export async function credentialsOf(fielding: Fielding, parameters: LinkParameters): Promise<Credentials> {
  const { studyId, kioskCode, entry } = fielding;
  if (kioskCode && parameterIn(parameters, "kiosk") === kioskCode) return { kiosk: true, identity: null };
  const token = parameterIn(parameters, "invitation");
  if (token && (await store().surveyInvitation.count({ where: { studyId, token } })) > 0) {
    return { kiosk: false, identity: `invitation:${token}` };
  }
  const member = entry.access === "panel" ? parameterIn(parameters, entry.identifier) : undefined;
  return { kiosk: false, identity: member ? `panel:${member}` : null };
}

/** A panel is told of a closed survey as of a full one: either way it should stop sending people. */
export function refusalOf(refused: RefusalCode, fielding: Fielding, parameters: LinkParameters): Refusal {
  const full = refused === "quota-full" || refused === "closed";
  return { refused, redirect: full ? returnAddress(fielding.entry.redirects.quotaFull, parameters) : undefined };
}

/** Why a new person may not start, quotas apart. Simulated people come without credentials and need none. */
export function barrier(fielding: Fielding, credentials: Credentials, simulated = false): RefusalCode | undefined {
  const state = stateOf(fielding);
  if (state !== "open") return state;
  const { access } = fielding.entry;
  if (simulated || credentials.kiosk || credentials.identity || access === "anyone") return undefined;
  return access === "panel" ? "identifier-needed" : "invitation-needed";
}

export async function isTotalReached(transaction: Transaction, { studyId, quotas }: Fielding): Promise<boolean> {
  const totals = quotasMet(quotas, {});
  if (totals.length === 0) return false;
  const occupancy = await occupancyOf(transaction, studyId, false);
  return totals.some((quota) => isFull(quota, occupancy));
}

export function invitationToken({ identity }: Pick<Credentials, "identity">): string | undefined {
  return /^invitation:(.*)/.exec(identity ?? "")?.[1];
}

import type { Transfer } from "../transfers";

export const segmentsTransfers: Transfer[] = [];

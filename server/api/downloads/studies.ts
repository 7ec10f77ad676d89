import type { Transfer } from "../transfers";

export const studiesTransfers: Transfer[] = [];

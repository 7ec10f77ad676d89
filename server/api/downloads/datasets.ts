import type { Transfer } from "../transfers";

export const datasetsTransfers: Transfer[] = [];

import type { Transfer } from "../transfers";

export const fieldTransfers: Transfer[] = [];

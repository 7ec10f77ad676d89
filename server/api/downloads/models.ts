import type { Transfer } from "../transfers";

export const modelsTransfers: Transfer[] = [];

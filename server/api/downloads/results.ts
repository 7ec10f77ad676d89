import type { Transfer } from "../transfers";

export const resultsTransfers: Transfer[] = [];

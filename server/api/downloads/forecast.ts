import type { Transfer } from "../transfers";

export const forecastTransfers: Transfer[] = [];

import type { Transfer } from "../transfers";

export const plansTransfers: Transfer[] = [];

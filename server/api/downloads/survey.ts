import type { Transfer } from "../transfers";

export const surveyTransfers: Transfer[] = [];

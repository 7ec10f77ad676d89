import type { Transfer } from "../transfers";

export const photosTransfers: Transfer[] = [];

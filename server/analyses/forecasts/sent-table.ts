import { readTable } from "@/server/tables/read";
import type { Table } from "@/server/tables/table";
import type { SentFile } from "./requests";

export function sentTable({ name, base64 }: SentFile): Promise<Table> {
  return readTable(Buffer.from(base64, "base64"), name);
}

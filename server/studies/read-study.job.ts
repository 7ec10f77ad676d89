import { defineJob } from "@/server/jobs/define";
import { readBundle } from "./archive";

export default defineJob("read-study", ({ bytes, name }: { bytes: Uint8Array; name: string }) =>
  readBundle(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), name),
);

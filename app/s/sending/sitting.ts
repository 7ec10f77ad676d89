import type { Refusal, Session, StartRequest } from "@/server/fieldwork/protocol";
import { resume, save, start } from "./calls";
import type { Device } from "./device";
import { Outbox } from "./outbox";

/** One person's time with the survey on this page, from consent or a reload to the ending. */
export interface Sitting extends Pick<Session, "token" | "version" | "assignment"> {
  outbox: Outbox;
  /** It was found on the device, so whoever is looking may not be who began it. */
  found: boolean;
  /** It had already ended when it was found, so the person has been sent on before. */
  endedBefore: boolean;
}

type Remembered = Pick<Session, "token" | "version" | "assignment">;

const START_ATTEMPTS = 4;

function sit(device: Device, session: Remembered, language: string, found: boolean): Sitting {
  const outbox = new Outbox(session.token, device, (request) => save({ ...request, language }));
  return { ...session, outbox, found, endedBefore: !!outbox.state.ending };
}

/** The sitting that this device was in the middle of. It needs no network. */
export function findSitting(device: Device, language: string): Sitting | undefined {
  const session = device.read<Remembered>("session");
  return session?.token ? sit(device, session, language, true) : undefined;
}

/** Learns what the server holds, which may come from another device. False when the response has been deleted. */
export async function catchUp({ token, outbox }: Sitting): Promise<boolean> {
  const reply = await resume({ token }).catch(() => undefined);
  if (reply && "refused" in reply) return reply.refused !== "no-such-response";
  if (reply) outbox.readServer(reply.answers, reply.ending);
  return true;
}

/** Starts a response, or takes up the one that the link's identity has. Throws when the server stays out of reach. */
export async function beginSitting(
  device: Device,
  request: Omit<StartRequest, "key"> & { language: string },
): Promise<Sitting | Refusal> {
  // `randomUUID` is missing from pages served over plain HTTP, as on a classroom's network.
  const key =
    device.read<string>("key") ??
    [...crypto.getRandomValues(new Uint32Array(5))].map((part) => part.toString(36).padStart(7, "0")).join("");
  device.write("key", key);
  for (let attempt = 1; ; attempt++) {
    try {
      const reply = await start({ ...request, key });
      if ("refused" in reply) return reply;
      const session = { token: reply.token, version: reply.version, assignment: reply.assignment };
      device.write("session", session);
      const sitting = sit(device, session, request.language, false);
      sitting.outbox.readServer(reply.answers, reply.ending);
      return sitting;
    } catch (failure) {
      if (attempt === START_ATTEMPTS || !navigator.onLine) throw failure;
      await new Promise((resolve) => setTimeout(resolve, 500 * attempt));
    }
  }
}

/** Makes way for the next person. A tab that was left behind does not disturb one who has begun since. */
export function forgetSitting(device: Device, { token, outbox }: Sitting): void {
  outbox.stop();
  if (device.read<Remembered>("session")?.token === token) device.remove("session", "key");
  device.remove(...device.names(`${token}/`));
}

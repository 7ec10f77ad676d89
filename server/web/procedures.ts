import { fetchRequestHandler } from "@trpc/server/adapters/fetch";
import { appRouter } from "@/server/api/root";
import { contextOf, type Exchange, logFailure, readBody, sendJson } from "./exchange";

export const TRPC_PATH = "/api/trpc";

const MOST_MEGABYTES = { signedOut: 0.25, signedIn: 16 };

/** Answers a tRPC call. One call a request, so that the limits on rate and size mean what they say. */
export async function serveProcedure(exchange: Exchange): Promise<void> {
  const { request, response, path, search } = exchange;
  const context = contextOf(exchange);
  // A body of unknown length counts as large.
  const small = Number(request.headers["content-length"]) <= MOST_MEGABYTES.signedOut * 2 ** 20;
  const posted = request.method === "POST";
  const most = posted && !small && (await context.visitor()) ? MOST_MEGABYTES.signedIn : MOST_MEGABYTES.signedOut;
  const body = posted ? (await readBody(request, most, "The request")).toString() : undefined;
  const answer = await fetchRequestHandler({
    endpoint: TRPC_PATH,
    router: appRouter,
    req: new Request(`http://localhost${path}${search}`, {
      method: posted ? "POST" : "GET",
      headers: { "content-type": "application/json" },
      body: body || undefined,
    }),
    createContext: () => context,
    allowBatching: false,
    // A query's input, such as a whole model, may be too long for an address.
    allowMethodOverride: true,
    onError: ({ error }) => logFailure(error, path),
  });
  sendJson(response, answer.status, await answer.text());
}

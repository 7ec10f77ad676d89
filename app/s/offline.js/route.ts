// The survey's service worker. It is sent as text because it must be served from /s/, to have the surveys as its scope.
// The network always comes first for a page, so a survey that is paused or republished is never shown stale while online.
const WORKER = `
const CACHE = "worthwhile-survey-1";
const MOST_KEPT = 400;
const isAsset = (url) => url.origin === location.origin && /^\\/(_next\\/static|photos)\\//.test(url.pathname);
const isPage = (url) => url.origin === location.origin && /^\\/s\\/[a-z0-9-]+$/.test(url.pathname);

addEventListener("install", () => skipWaiting());
addEventListener("activate", (event) => event.waitUntil(clients.claim()));

async function keep(addresses) {
  const cache = await caches.open(CACHE);
  for (const url of addresses.map((address) => new URL(address))) {
    if (isPage(url) || (isAsset(url) && !(await cache.match(url)))) await cache.add(url).catch(() => {});
  }
  for (const oldest of (await cache.keys()).slice(0, -MOST_KEPT)) await cache.delete(oldest);
}

addEventListener("message", (event) => event.waitUntil(keep(event.data)));

async function networkOrKept(request) {
  const reply = await fetch(request).catch(() => Response.error());
  if (reply.type !== "error" && reply.status < 500) return reply;
  return (await caches.match(request, { cacheName: CACHE, ignoreVary: true })) ?? reply;
}

addEventListener("fetch", (event) => {
  const url = new URL(event.request.url);
  if (event.request.method === "GET" && (isPage(url) || isAsset(url))) event.respondWith(networkOrKept(event.request));
});
`;

export function GET(): Response {
  return new Response(WORKER, {
    headers: { "content-type": "text/javascript; charset=utf-8", "cache-control": "no-cache" },
  });
}

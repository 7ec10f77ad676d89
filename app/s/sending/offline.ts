/**
 * Has the service worker keep this page and what it loaded, so that a reload works with no network.
 * Browsers allow that over HTTPS and on localhost only. Elsewhere the answers are as safe, but a reload must wait.
 */
export function keepPageOffline(): void {
  const workers: ServiceWorkerContainer | undefined = navigator.serviceWorker;
  workers
    ?.register("/s/offline.js")
    .then(() => workers.ready)
    .then(({ active }) => {
      active?.postMessage([location.href]);
      new PerformanceObserver((loaded) => active?.postMessage(loaded.getEntries().map(({ name }) => name))).observe({
        type: "resource",
        buffered: true,
      });
    })
    .catch(() => undefined);
}

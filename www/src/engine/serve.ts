import { expose } from "comlink";

/** Answers the page's calls to `api`, holding back those that arrive before the wasm is ready. */
export function serve(api: object, ready: Promise<unknown>): void {
  ready.catch(reportError); // Reaches the page as the worker's "error" event.
  expose(api, {
    postMessage: (message, transfer) => self.postMessage(message, { transfer }),
    addEventListener: (type, listener) =>
      self.addEventListener(type, (event) =>
        ready.then(() =>
          "handleEvent" in listener ? listener.handleEvent(event) : listener(event),
        ),
      ),
    removeEventListener: () => {},
  });
}

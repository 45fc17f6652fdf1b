// One piece of work at a time, with a bar and a button to stop it if it takes a while.
import { byId } from "../../../lib/picture/page/dom.js";

/** @import {Message, Progress} from "./engine.js" */

const MILLISECONDS_UNSEEN = 300; // shorter work would only make the bar flicker

/** What the user gave cannot be answered. */
export class Failure extends Error {
  /** @param {Pick<Message, "place" | "text" | "excerpt">} message */
  constructor({ place, text, excerpt }) {
    super(place ? `${place}: ${text}` : text);
    this.excerpt = excerpt;
  }
}

export class Task {
  #controller = new AbortController();

  /**
   * @param {string} id of the element that holds its bar, its text and its button
   * @param {(failure: Error | null) => void} report gets the outcome, unless newer work has begun
   */
  constructor(id, report) {
    this.element = byId(id);
    this.report = report;
    this.element.querySelector("button")?.addEventListener("click", () => {
      this.#controller.abort();
      this.element.hidden = true;
      report(new Error("stopped"));
    });
  }

  /** @param {Progress} progress */
  showProgress = ({ records, share }) => {
    const [bar, text] = this.element.children;
    if (share > 0) bar.setAttribute("value", String(share));
    else bar.removeAttribute("value");
    text.textContent = records ? `${records} records` : "Working";
  };

  /**
   * Stops the work before it.
   * @param {(signal: AbortSignal) => Promise<void>} work
   */
  async start(work) {
    this.#controller.abort();
    const { signal } = (this.#controller = new AbortController());
    this.showProgress({ records: 0, share: 0 });
    const timer = setTimeout(
      () => signal.aborted || (this.element.hidden = false),
      MILLISECONDS_UNSEEN,
    );
    const failure = await work(signal).then(
      () => null,
      (error) => error,
    );
    clearTimeout(timer);
    if (signal.aborted) return;
    this.element.hidden = true;
    this.report(failure);
  }
}

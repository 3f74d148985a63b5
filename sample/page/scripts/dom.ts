export function byId<T extends HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

/** Texts become text nodes, so nothing that people typed is read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/** Writes into a live region, which screen readers announce. */
export function say(region: HTMLElement, text: string, tone: 'good' | 'bad' | 'plain' = 'plain'): void {
  region.textContent = text;
  region.dataset.tone = tone;
}

/** A listener that runs one at a time, and shows what it throws. */
export function action(region: HTMLElement, run: () => Promise<void>): (event: Event) => void {
  let isRunning = false;
  return (event) => {
    event.preventDefault();
    if (isRunning) return;
    isRunning = true;
    run()
      .catch((error: Error) => say(region, error.message, 'bad'))
      .finally(() => (isRunning = false));
  };
}

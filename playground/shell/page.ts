// The page's own elements. All text goes in as text, since some of it comes from users' files.

export function element<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = document.createElement(tag);
  created.append(...children);
  return created;
}

/** On a narrow screen the panels start folded. The style sheet has the same width. */
export function isNarrow(): boolean {
  return innerWidth < 800;
}

/** With no text, it takes the message away. */
export function showMessage(text: string = ''): void {
  element('message-text').textContent = text;
  element('message').hidden = text === '';
}

export function showError(error: unknown): void {
  showMessage(error instanceof Error ? error.message : String(error));
}

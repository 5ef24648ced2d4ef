import { readFileScene } from './scenes/file/index.js';
import { GROUPS } from './scenes/index.js';
import type { SceneEntry } from './scenes/scene.js';
import { acceptFiles } from './shell/files.js';
import { create, element, isNarrow, showError, showMessage } from './shell/page.js';
import { Playground } from './shell/playground.js';

const SCENES = new Map<string, SceneEntry>(Object.values(GROUPS).flatMap((group) => Object.entries(group)));

function listScenes(): void {
  for (const [heading, group] of Object.entries(GROUPS)) {
    const links = Object.entries(group).map(([id, { title }]) => Object.assign(create('a', title), { href: `#${id}` }));
    element('scenes').append(create('h3', heading), ...links);
  }
  for (const id of ['menu', 'timing']) element<HTMLDetailsElement>(id).open = !isNarrow();
}

function markScene(id: string | null): void {
  for (const link of element('scenes').querySelectorAll('a')) link.ariaCurrent = link.hash === `#${id}` ? 'page' : null;
}

function run(playground: Playground): void {
  /** Counts the player's choices, so that a file that is slow to read does not replace a later one. */
  let choices = 0;

  function followAddress(): void {
    const [first] = SCENES.keys();
    const id = SCENES.has(location.hash.slice(1)) ? location.hash.slice(1) : first;
    choices++;
    showMessage();
    markScene(id);
    playground.start(SCENES.get(id) as SceneEntry);
  }

  async function openFiles(files: File[]): Promise<void> {
    const choice = ++choices;
    try {
      const { entry, warnings } = await readFileScene(files);
      if (choice !== choices) return;
      playground.start(entry);
      history.replaceState(null, '', location.pathname);
      markScene(null);
      showMessage(warnings.join('\n'));
    } catch (error) {
      if (choice === choices) showError(error);
    }
  }

  addEventListener('hashchange', followAddress);
  acceptFiles(openFiles);
  followAddress();
}

listScenes();
element('dismiss').addEventListener('click', (): void => showMessage());
try {
  run(new Playground());
} catch (error) {
  // Most likely, the browser has no WebGL.
  showError(error);
  throw error;
}

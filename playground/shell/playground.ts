import GUI from 'lil-gui';
import type { Hint, SceneEntry } from '../scenes/scene.js';
import { Input } from './input.js';
import { OrbitCamera } from './orbit-camera.js';
import { element, isNarrow, showError } from './page.js';
import { Play } from './play.js';
import { Pointer } from './pointer.js';
import { showFacts, showHints, Timing } from './readout.js';
import { Stage } from './stage.js';

/** s. After a longer wait, such as in a hidden tab, time just goes on from where it was. */
const LONGEST_FRAME = 0.1;
/** rad/s, at a stick's full travel. */
const TURN_RATE = 2.5;

const HINTS: readonly Hint[] = [
  ['Drag', null, 'a body or the view'],
  ['Z', 'LB', 'rewind'],
  ['P', 'Start', 'pause'],
  ['N', 'RB', 'step'],
];
const THROW_HINT: Hint = ['F', 'Y', 'throw'];

/** Runs one scene at a time, and works the controls that all scenes share. */
export class Playground {
  private readonly canvas = element<HTMLCanvasElement>('canvas');
  private readonly slider = element<HTMLInputElement>('rewind');
  private readonly stage = new Stage(this.canvas);
  private readonly input = new Input();
  private readonly camera = new OrbitCamera();
  private readonly pointer = new Pointer(this.canvas, this.camera, () => this.running?.play.hand);
  private readonly timing = new Timing();
  private running?: { entry: SceneEntry; play: Play; settings: GUI };
  private showsLines = false;
  private lastFrame = 0;

  constructor() {
    const commands = {
      pause: (play: Play): void => {
        play.isPaused = !play.isPaused;
      },
      step: (play: Play): void => play.step(),
      restart: (): void => this.restart(),
      lines: (): void => {
        this.showsLines = !this.showsLines;
      },
    };
    for (const name of ['pause', 'step', 'restart', 'lines'] as const) {
      const run = (): void => this.command(commands[name]);
      element(name).addEventListener('click', run);
      this.input.onPress(name, run);
    }
    this.input.onPress('throw', (): void => this.command((play) => play.throwBall(this.pointer.ray())));
    this.slider.addEventListener('input', (): void =>
      this.command((play) => {
        play.isPaused = true;
        this.rewind(play, this.slider.valueAsNumber);
      }),
    );
    requestAnimationFrame((now) => this.frame(now));
  }

  /** If the scene cannot be built, the one that is running goes on. */
  start(entry: SceneEntry): void {
    const settings = new GUI({ title: 'Settings', autoPlace: false }).open(!isNarrow());
    const play = new Play(entry.build({ input: this.input, camera: this.camera, settings }), this.input);
    const { figures, sky, viewpoint } = play.scene;
    this.running?.play.world.dispose();
    this.running?.settings.destroy();
    this.running = { entry, play, settings };
    this.stage.show(figures, sky);
    this.camera.reset(viewpoint);
    this.input.forgetTaps();
    element('title').textContent = entry.title;
    element('about').textContent = entry.about;
    if (settings.children.length > 0) element('settings').append(settings.domElement);
    this.showHints(play);
    this.showState(play);
  }

  /** The settings stay as the player has left them. */
  private restart(): void {
    if (!this.running) return;
    const { entry, settings, play } = this.running;
    const saved = settings.save();
    this.start(entry);
    this.running.settings.load(saved);
    this.running.play.isPaused = play.isPaused;
  }

  /** The settings are part of the world, and go back with it. */
  private rewind(play: Play, index: number): void {
    play.hand.release();
    play.history.goTo(index);
    for (const control of this.running?.settings.controllersRecursive() ?? []) control.updateDisplay();
  }

  /** A step that throws would throw again in every frame, so it pauses the scene. */
  private command(run: (play: Play) => void): void {
    if (!this.running) return;
    try {
      run(this.running.play);
    } catch (error) {
      this.running.play.isPaused = true;
      console.error(error);
      showError(error);
    }
    this.showState(this.running.play);
  }

  private frame(now: number): void {
    requestAnimationFrame((next) => this.frame(next));
    const seconds = Math.min((now - this.lastFrame) / 1000, LONGEST_FRAME);
    const { input, camera } = this;
    const hadGamepad = input.hasGamepad;
    this.lastFrame = now;
    input.poll();
    this.command((play: Play): void => {
      const { subject, world } = play.scene;
      if (input.hasGamepad !== hadGamepad) this.showHints(play);
      this.pointer.update();
      if (input.isHeld('rewind')) this.rewind(play, play.history.lastBefore(play.clock() - seconds));
      else if (!play.isPaused) play.advance(seconds);
      play.draw(this.showsLines);
      camera.turn(TURN_RATE * seconds * input.look.x, -TURN_RATE * seconds * input.look.y);
      camera.update(seconds, subject, world.dimension === 3 ? world : undefined);
      this.stage.render(camera);
      this.timing.add(world.stats(), now);
    });
  }

  private showHints(play: Play): void {
    const throwing = play.canThrow() ? [THROW_HINT] : [];
    showHints([...(play.scene.hints ?? []), ...throwing, ...HINTS], this.input.hasGamepad);
  }

  private showState({ scene, history, clock, isPaused }: Play): void {
    const { bodies, awakeBodies, contacts } = scene.world.stats();
    // One of the bodies is the hand.
    showFacts({ Bodies: `${bodies - 1}, ${awakeBodies} awake`, Contacts: `${contacts}`, ...scene.facts?.() });
    this.slider.max = `${history.length - 1}`;
    this.slider.valueAsNumber = history.cursor;
    element('clock').textContent = `${clock().toFixed(2)} s`;
    // Replacing a button's text in the middle of a click can lose the click.
    const label = isPaused ? 'Play' : 'Pause';
    if (element('pause').textContent !== label) element('pause').textContent = label;
    element('lines').ariaPressed = `${this.showsLines}`;
  }
}

// The keyboard and the gamepad, as one set of buttons and sticks.
import { Vector2 } from 'three';

/** Keys go by their place on the keyboard, and gamepad buttons by their number in the standard layout. */
const BINDINGS = {
  up: ['KeyW', 'ArrowUp', 12],
  down: ['KeyS', 'ArrowDown', 13],
  left: ['KeyA', 'ArrowLeft', 14],
  right: ['KeyD', 'ArrowRight', 15],
  turnLeft: ['KeyQ'],
  turnRight: ['KeyE'],
  jump: ['Space', 0],
  crouch: ['KeyC', 1],
  dash: ['ShiftLeft', 'ShiftRight', 2],
  throw: ['KeyF', 3],
  rewind: ['KeyZ', 4],
  step: ['KeyN', 5],
  restart: ['KeyR', 8],
  pause: ['KeyP', 9],
  lines: ['KeyL', 11],
} satisfies Record<string, (string | number)[]>;

export type Button = keyof typeof BINDINGS;
type Code = string | number;

const BUTTONS = new Map<Code, Button>(
  Object.entries(BINDINGS).flatMap(([button, codes]) => codes.map((code): [Code, Button] => [code, button as Button])),
);
/** Of a stick's travel. A worn stick rests off centre. */
const DEAD_ZONE = 0.18;

function readStick(x: number = 0, y: number = 0): Vector2 {
  const stick = new Vector2(x, -y);
  return stick.setLength(Math.max(stick.length() - DEAD_ZONE, 0) / (1 - DEAD_ZONE));
}

/** A field that is being typed in, or a control that was reached with Tab, keeps the keys that work it. */
function isForPage({ target, code, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  if (ctrlKey || metaKey || altKey) return true;
  if (!(target instanceof HTMLElement)) return false;
  if (target.matches('select, input[type=text], input[type=number]')) return true;
  return target.matches('input, button, summary') && /^(Arrow|Space)/.test(code);
}

export class Input {
  /** Right and up, at most 1 long. */
  readonly move: Vector2 = new Vector2();
  readonly look: Vector2 = new Vector2();
  hasGamepad = false;
  private readonly down = new Set<Code>();
  /** Presses that no step has seen yet, so that a tap between two steps is not lost. */
  private readonly tapped = new Set<Button>();
  private readonly listeners = new Map<Button, () => void>();

  constructor() {
    addEventListener('keydown', (event: KeyboardEvent): void => {
      if (!BUTTONS.has(event.code) || isForPage(event)) return;
      event.preventDefault();
      if (event.repeat && BUTTONS.get(event.code) === 'step') this.down.delete(event.code);
      this.press(event.code);
    });
    addEventListener('keyup', (event: KeyboardEvent): void => void this.down.delete(event.code));
    addEventListener('blur', (): void => this.down.clear());
    // A click leaves the focus on a control, which would then take the keys.
    addEventListener('click', ({ target, detail }: MouseEvent): void => {
      if (detail === 0 || !(target instanceof HTMLElement)) return;
      target.closest<HTMLElement>('button, summary, [type=range], [type=checkbox]')?.blur();
    });
  }

  onPress(button: Button, listener: () => void): void {
    this.listeners.set(button, listener);
  }

  isHeld(button: Button): boolean {
    return BINDINGS[button].some((code: Code) => this.down.has(code));
  }

  /** Held now, or tapped since the last step. */
  isActive(button: Button): boolean {
    return this.tapped.has(button) || this.isHeld(button);
  }

  isFresh(button: Button): boolean {
    return this.tapped.has(button);
  }

  /** Call it once in each frame. */
  poll(): void {
    // Pages that are not served securely have no gamepads.
    const pad = navigator.getGamepads?.().find((candidate) => candidate?.connected);
    this.hasGamepad = Boolean(pad);
    for (const code of BUTTONS.keys()) {
      if (typeof code === 'string') continue;
      if (pad?.buttons[code]?.pressed) this.press(code);
      else this.down.delete(code);
    }
    const axis = (plus: Button, minus: Button): number => Number(this.isHeld(plus)) - Number(this.isHeld(minus));
    const [moveX, moveY, lookX, lookY] = pad?.axes ?? [];
    this.move.set(axis('right', 'left'), axis('up', 'down')).add(readStick(moveX, moveY)).clampLength(0, 1);
    this.look.set(axis('turnRight', 'turnLeft'), 0).add(readStick(lookX, lookY));
  }

  forgetTaps(): void {
    this.tapped.clear();
  }

  private press(code: Code): void {
    if (this.down.has(code)) return;
    const button = BUTTONS.get(code) as Button;
    this.down.add(code);
    this.tapped.add(button);
    this.listeners.get(button)?.();
  }
}

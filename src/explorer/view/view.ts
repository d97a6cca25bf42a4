import type { Editor } from "../channel/editor.ts";
import type { State } from "../state/state.ts";
import { Timer } from "../system/timer.ts";
import { Highlights } from "../theme/highlight.ts";
import { Theme } from "../theme/theme.ts";
import { Decorator } from "./decorator.ts";
import type { Layout } from "./layout.ts";
import { Painter } from "./painter.ts";
import { Renderer } from "./rows.ts";

/** How long a layout waits for the folders that it lacks, so that they all appear at once. */
const PATIENCE_MILLISECONDS = 150;
/** After so long without a folder, the tree is free for a person who has typed nothing ahead. */
const STUCK_MILLISECONDS = 1000;

/** Puts layouts on the screen, and tells the editor when the buffer has caught up. */
export class View {
  readonly decorator: Decorator;
  readonly highlights: Highlights;
  /** What each running operation says of itself. */
  readonly progress = new Map<object, string>();
  readonly #painter: Painter;
  #layout: Layout | undefined;
  readonly #patience = new Timer(PATIENCE_MILLISECONDS, () => this.#losePatience());
  #isSlow = false;
  readonly #stuckTimer = new Timer(STUCK_MILLISECONDS, () => {
    this.#isStuck = true;
    this.settle();
  });
  #isStuck = false;
  /** The messages for whose result the editor holds keys back. */
  #serials: number[] = [];
  #whenPainted: (() => void) | undefined;

  constructor(private readonly editor: Editor, state: () => State) {
    const { settings } = state();
    this.highlights = new Highlights((groups) => editor.notify("highlight", groups));
    const theme = new Theme(settings.theme, {
      lsColors: Deno.env.get("LS_COLORS"),
      define: (group, style) => this.highlights.define(group, style),
    });
    this.#painter = new Painter(new Renderer(theme, settings), (slice) => editor.notify("paint", slice));
    this.decorator = new Decorator(
      () => ({ state: state(), theme, progress: [...this.progress.values()], isSlow: this.#isSlow }),
      (decorations) => editor.notify("decorate", decorations),
    );
  }

  use(buffer: number, rows: number): void {
    this.#painter.use(buffer, rows);
    if (this.#layout) this.show(this.#layout);
  }

  show(layout: Layout): void {
    this.#layout = layout;
    this.#isSlow &&= !layout.isComplete;
    this.#isStuck &&= !layout.isComplete;
    if (layout.isComplete) {
      this.#stuckTimer.stop();
      this.#paint();
    } else {
      this.#stuckTimer.start();
      this.#patience.start();
    }
  }

  written(buffer: number, microseconds: number): void {
    const wasDone = this.#painter.isDone;
    this.#painter.written(buffer, microseconds);
    if (!wasDone) this.settle();
  }

  /** Replaces any action that is still waiting. */
  whenPainted(action: () => void): void {
    if (this.#painter.isDone) action();
    else this.#whenPainted = action;
  }

  /** Tells the editor how far the buffer is, and hands back the serial once it shows the present state. */
  settle(serial?: number): void {
    if (serial !== undefined) this.#serials.push(serial);
    const isComplete = this.#layout?.isComplete ?? true;
    if (!isComplete && !this.#isStuck) return;
    const isDone = isComplete && this.#painter.isDone;
    if (isDone || this.#serials.length > 0) this.editor.notify("settle", { serials: this.#serials, isDone });
    if (!isDone) return;
    this.#serials = [];
    this.#whenPainted?.();
    this.#whenPainted = undefined;
  }

  #losePatience(): void {
    this.#isSlow = true;
    this.decorator.update();
    this.#paint();
  }

  #paint(): void {
    this.#patience.stop();
    if (this.#layout?.top) this.#painter.paint(this.#layout.top);
    this.settle();
  }
}

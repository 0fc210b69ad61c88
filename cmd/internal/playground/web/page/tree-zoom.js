// Scales the trees in a box that scrolls.

// Unless a zoom is chosen, a wide tree shrinks to fit, as far as it stays legible. One that must scroll anyway shrinks less.
const legible = 0.55;
const scrolling = 0.8;
const least = 0.1;
const most = 2.5;

export class Zoom {
  /** @type {number | undefined} */
  chosen;
  /** The smallest scale in use. */
  scale = 1;
  /** @type {{canvas: HTMLElement, width: number, height: number}[]} */
  trees = [];
  /** The width that the trees are fitted to. */
  room = 0;

  /** @param {HTMLElement} box */
  constructor(box) {
    this.box = box;
    box.addEventListener("wheel", (event) => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      this.by(Math.exp(-Math.max(-25, Math.min(25, event.deltaY)) / 120), event.clientX, event.clientY);
    }, { passive: false });

    let apart = 0;
    /** @param {TouchEvent} event */
    const pinch = (event) => {
      if (event.touches.length !== 2) return;
      if (event.cancelable) event.preventDefault();
      const [a, b] = event.touches;
      const now = Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
      if (event.type === "touchmove" && apart > 0) this.by(now / apart, (a.clientX + b.clientX) / 2, (a.clientY + b.clientY) / 2);
      apart = now;
    };
    box.addEventListener("touchstart", pinch, { passive: false });
    box.addEventListener("touchmove", pinch, { passive: false });
  }

  apply() {
    this.scale = this.chosen ?? 1;
    for (const { canvas, width, height } of this.trees) {
      const scale = this.chosen ?? (this.room / width < legible ? scrolling : Math.min(1, this.room / width));
      canvas.style.cssText = `width: ${width}px; height: ${height}px; scale: ${scale}`;
      canvas.parentElement?.setAttribute("style", `width: ${width * scale}px; height: ${height * scale}px`);
      this.scale = Math.min(this.scale, scale);
    }
  }

  /**
   * Zooms about a point of the window, or else the middle of the box.
   * @param {number} factor
   * @param {number} [x]
   * @param {number} [y]
   */
  by(factor, x, y) {
    const { box } = this;
    const outer = box.getBoundingClientRect();
    const left = x === undefined ? outer.width / 2 : x - outer.left;
    const top = y === undefined ? outer.height / 2 : y - outer.top;
    const across = (box.scrollLeft + left) / box.scrollWidth;
    const down = (box.scrollTop + top) / box.scrollHeight;
    this.chosen = Math.max(least, Math.min(most, this.scale * factor));
    this.apply();
    box.scrollTo(across * box.scrollWidth - left, down * box.scrollHeight - top);
  }

  /** Goes back to no chosen zoom, but first shows the whole of a tree that would then scroll. */
  fit() {
    const whole = Math.max(least, Math.min(...this.trees.map(({ width }) => this.room / width)));
    this.chosen = whole < legible && this.chosen !== whole ? whole : undefined;
    this.apply();
  }
}

/**
 * Scrolls a box, and never the whole page, to show something in it.
 * @param {HTMLElement} box
 * @param {HTMLElement | undefined} inside
 */
export function reveal(box, inside) {
  if (!inside) return;
  const outer = box.getBoundingClientRect();
  const inner = inside.getBoundingClientRect();
  if (inner.top < outer.top || inner.bottom > outer.bottom) box.scrollTop += inner.top - outer.top - Math.max(0, outer.height - inner.height) / 2;
  if (inner.left < outer.left || inner.right > outer.right) box.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
}

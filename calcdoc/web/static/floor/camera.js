// What part of a plan is in view. A plan's y points up and is in mm; the screen's points down and is in pixels.

const MARGIN = [70, 48]; // px round a whole plan, for bubbles and labels
const CLOSEST = 1; // px to a mm
const FARTHEST = 0.25; // of the scale of the whole plan

export class Camera {
  centre = [0, 0];
  scale = 1;
  size = [1, 1];
  isWhole = true; // so it stays whole when the window or the plan changes
  #bounds = [0, 0, 1, 1];

  get #wholeScale() {
    const [left, bottom, right, top] = this.#bounds;
    const room = this.size.map((side, axis) => Math.max(side - 2 * MARGIN[axis], side / 2));
    return Math.min(room[0] / (right - left || 1), room[1] / (top - bottom || 1), CLOSEST / 10);
  }

  frame(points, size) {
    const bound = (pick, axis) => points.reduce((best, point) => pick(best, point[axis]), points[0]?.[axis] ?? 0);
    this.#bounds = [bound(Math.min, 0), bound(Math.min, 1), bound(Math.max, 0), bound(Math.max, 1)];
    this.size = size;
    const [left, bottom, right, top] = this.#bounds;
    const [[west, north], [east, south]] = [this.toPlan([0, 0]), this.toPlan(size)];
    if (this.isWhole || east < left || west > right || north < bottom || south > top) this.showWhole();
  }

  showWhole() {
    const [left, bottom, right, top] = this.#bounds;
    Object.assign(this, { centre: [(left + right) / 2, (bottom + top) / 2], scale: this.#wholeScale, isWhole: true });
  }

  showPlace(point) {
    Object.assign(this, { centre: point, scale: Math.max(this.scale, 3 * this.#wholeScale), isWhole: false });
  }

  toScreen([x, y]) {
    const { size, centre, scale } = this;
    return [size[0] / 2 + (x - centre[0]) * scale, size[1] / 2 - (y - centre[1]) * scale];
  }

  toPlan([x, y]) {
    const { size, centre, scale } = this;
    return [centre[0] + (x - size[0] / 2) / scale, centre[1] - (y - size[1] / 2) / scale];
  }

  pan([dx, dy]) {
    this.centre = [this.centre[0] - dx / this.scale, this.centre[1] + dy / this.scale];
    this.isWhole = false;
  }

  /** The point of the plan under `at` stays there. */
  zoom(factor, at = this.size.map((side) => side / 2)) {
    const held = this.toPlan(at);
    this.scale = Math.min(Math.max(this.scale * factor, FARTHEST * this.#wholeScale), CLOSEST);
    this.pan(this.toScreen(held).map((value, axis) => at[axis] - value));
  }
}

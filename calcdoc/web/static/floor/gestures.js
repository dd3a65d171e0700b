// Turns the mouse, fingers and keys on a plan into moves of its camera, taps and boxes.

const SLOP = 5; // px that a tap may wander
export const ZOOM_STEP = 1.4;
const KEY_STEP = 60; // px
const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const ZOOMS = { "+": ZOOM_STEP, "=": ZOOM_STEP, "-": 1 / ZOOM_STEP };

const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];
const middle = ([a, b]) => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
const spread = ([a, b]) => Math.hypot(...minus(a, b)) || 1;

/**
 * Calls `moved()` after each move of the camera, `tapped(element, event)` for a click, and, while `isBoxing(event)`
 * holds at the start of a drag, `boxed(corners, isDone)` in its place. The corners are null if the box is given up.
 */
export function steer(sheet, camera, { moved, tapped, isBoxing, boxed }) {
  const pointers = new Map();
  let press = null;

  function place({ clientX, clientY }) {
    const { left, top } = sheet.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  sheet.addEventListener("pointerdown", (event) => {
    if (event.button > 1) return;
    if (event.button === 1) event.preventDefault(); // the wheel drags the plan, as in CAD
    pointers.set(event.pointerId, place(event));
    sheet.setPointerCapture(event.pointerId);
    const isOnly = pointers.size === 1 && !event.button;
    press = { start: place(event), target: event.target, isTap: isOnly, isBox: isOnly && isBoxing(event) };
    boxed(null, false);
  });

  sheet.addEventListener("pointermove", (event) => {
    if (!pointers.has(event.pointerId)) return;
    const [before, at] = [[...pointers.values()], place(event)];
    if (press.isTap && spread([at, press.start]) < SLOP) return;
    press.isTap = false;
    pointers.set(event.pointerId, at);
    if (press.isBox) return boxed([press.start, at], false);
    const now = [...pointers.values()];
    camera.pan(now.length > 1 ? minus(middle(now), middle(before)) : minus(at, before[0]));
    if (now.length > 1) camera.zoom(spread(now) / spread(before), middle(now));
    moved();
  });

  sheet.addEventListener("pointerup", (event) => {
    if (!pointers.delete(event.pointerId)) return;
    if (press.isTap) tapped(press.target, event);
    else if (press.isBox) boxed([press.start, place(event)], true);
  });
  sheet.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId) && boxed(null, false));

  function wheel(event) {
    event.preventDefault();
    const pixels = event.deltaY * [1, 33, 400][event.deltaMode];
    // A pinch on a touchpad comes as a wheel with Ctrl, in small steps.
    const steps = Math.max(-2, Math.min(2, pixels / (event.ctrlKey ? 40 : 130)));
    camera.zoom(ZOOM_STEP ** -steps, place(event));
    moved();
  }
  sheet.addEventListener("wheel", wheel, { passive: false });

  sheet.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (ARROWS[event.key]) camera.pan(ARROWS[event.key].map((unit) => unit * KEY_STEP * (event.shiftKey ? 4 : 1)));
    else if (ZOOMS[event.key]) camera.zoom(ZOOMS[event.key]);
    else if (["Home", "0"].includes(event.key)) camera.showWhole();
    else return;
    event.preventDefault();
    moved();
  });
}

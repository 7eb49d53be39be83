// Turns mouse, touch and keyboard events on the canvas into calls to the `actions` that view.js
// gives.

const SLOP = 4;
const PAN_STEP = 60;
const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export function followPointers(canvas, scene, actions) {
  const pointers = new Map();
  let grab = null;
  const placeOf = (event) => ({ x: event.offsetX, y: event.offsetY });
  const nodeUnder = (event) =>
    scene.nodeAt(event.offsetX, event.offsetY, event.pointerType === "touch" ? 14 : 5);

  function hover(node) {
    if (node === scene.hovered) return;
    scene.hovered = node;
    canvas.title = node?.name ?? "";
    canvas.classList.toggle("over", Boolean(node));
    scene.redraw();
  }

  function pinch(before, now, other) {
    const spread = (finger) => Math.hypot(finger.x - other.x, finger.y - other.y) || 1;
    scene.camera.pan((now.x - before.x) / 2, (now.y - before.y) / 2);
    scene.camera.zoom(spread(now) / spread(before), (now.x + other.x) / 2, (now.y + other.y) / 2);
  }

  function drag(before, now) {
    if (!grab.node) return scene.camera.pan(now.x - before.x, now.y - before.y);
    scene.camera.follows = false;
    Object.assign(grab.node, scene.camera.toLayout(now.x, now.y), { pinned: true });
    scene.layout.warm(0.06);
  }

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, placeOf(event));
    grab =
      pointers.size === 1 ? { node: nodeUnder(event), moved: false } : { node: null, moved: true };
  });

  canvas.addEventListener("pointermove", (event) => {
    const [before, now] = [pointers.get(event.pointerId), placeOf(event)];
    if (!before) return hover(nodeUnder(event));
    grab.moved ||= Math.hypot(now.x - before.x, now.y - before.y) > SLOP;
    if (!grab.moved) return;
    const other = [...pointers.values()].find((place) => place !== before);
    pointers.set(event.pointerId, now);
    if (other) pinch(before, now, other);
    else drag(before, now);
    scene.stir();
  });

  canvas.addEventListener("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && !grab.moved) actions.pick(grab.node);
  });
  canvas.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  canvas.addEventListener("pointerleave", () => hover(null));
  canvas.addEventListener("dblclick", (event) => nodeUnder(event) && actions.expand());

  const zoom = (event) => {
    event.preventDefault();
    // A touchpad's pinch comes as a wheel with the control key, in small steps.
    const rate = event.deltaMode ? 0.05 : event.ctrlKey ? 0.01 : 0.0016;
    scene.camera.zoom(Math.exp(-event.deltaY * rate), event.offsetX, event.offsetY);
    scene.stir();
  };
  canvas.addEventListener("wheel", zoom, { passive: false });
}

export function followKeys(canvas, scene, actions) {
  let tour = [];

  function go([dx, dy], panning) {
    if (panning) return scene.camera.pan(-dx * PAN_STEP, -dy * PAN_STEP);
    actions.choose(
      scene.chosen
        ? (nextTowards(scene.nodes, scene.chosen, dx, dy) ?? scene.chosen)
        : scene.nodes[0],
    );
  }

  function nextNeighbour() {
    if (tour.at(-1) !== scene.chosen)
      tour = scene.chosen ? [...scene.chosen.neighbours, scene.chosen] : [];
    if (tour.length === 0) return;
    tour.push(tour.shift());
    actions.choose(tour.at(-1));
  }

  const commands = {
    "+": () => scene.camera.zoom(1.3),
    "=": () => scene.camera.zoom(1.3),
    "-": () => scene.camera.zoom(1 / 1.3),
    0: () => scene.fit(),
    n: nextNeighbour,
    l: actions.toggleLabels,
    e: actions.expand,
    enter: actions.confirm,
    delete: actions.drop,
    backspace: actions.drop,
    escape: () => actions.pick(null),
  };

  canvas.addEventListener("keydown", (event) => {
    const direction = DIRECTIONS[event.key];
    const command = direction
      ? () => go(direction, event.shiftKey)
      : commands[event.key.toLowerCase()];
    if (!command || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    command();
    scene.redraw();
  });
}

/** The nearest that way, where straying sideways counts double. */
function nextTowards(nodes, from, dx, dy) {
  let [found, least] = [null, Infinity];
  for (const node of nodes) {
    const ahead = (node.x - from.x) * dx + (node.y - from.y) * dy;
    const cost = ahead + 2 * Math.abs((node.x - from.x) * dy - (node.y - from.y) * dx);
    if (ahead > 0 && cost < least) [found, least] = [node, cost];
  }
  return found;
}

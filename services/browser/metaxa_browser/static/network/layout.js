// Computes a force-directed layout. Links pull, and all nodes push each other (by Barnes and Hut's
// quadtree, so a step costs n log n). Nothing is random: the same network gives the same picture.

import { communityHomes, GOLDEN_ANGLE } from "./homes.js";

const LINK_LENGTH = 26;
const REPULSION = 55;
const GRAVITY = 0.07;
const INERTIA = 0.6;
const COOLING = 0.982;
const COLD = 0.004;
const FAR = 0.9; // a cell counts as one body when its squared size is under this share of the distance's

export class Layout {
  nodes = [];
  springs = [];
  heat = 0;
  /** The stage's width over its height, which the picture is to fill. */
  aspect = 1;
  /** A map comes with its places, which no force may change. */
  fixed = false;
  #tree = new Quadtree();

  get moving() {
    return !this.fixed && this.heat > COLD;
  }

  /** Nodes that have a place keep it. New ones start beside a neighbour, or with their community. */
  set(nodes, links) {
    const fresh = nodes.filter((node) => Number.isNaN(node.x));
    const placed = new Set(nodes.filter((node) => !Number.isNaN(node.x)));
    fresh.sort((a, b) => a.community - b.community || b.degree - a.degree);
    const homes = communityHomes(placed.size ? [] : links, fresh, this.aspect);
    fresh.forEach((node, index) => {
      const beside = [...node.neighbours].find((other) => placed.has(other));
      const home = beside ?? homes.get(node.community);
      const reach = beside ? 14 + (index % 7) : 12 * Math.sqrt(++home.taken);
      const angle = index * GOLDEN_ANGLE;
      Object.assign(node, {
        x: home.x + reach * Math.cos(angle),
        y: home.y + reach * Math.sin(angle),
        vx: 0,
        vy: 0,
      });
    });
    // Hubs are drawn large and have many neighbours to seat, so they push harder.
    for (const node of nodes) node.mass = 0.45 + 0.3 * Math.sqrt(node.neighbours.size);
    this.nodes = nodes;
    this.springs = links.map(springOf);
    if (fresh.length) this.warm(fresh.length > nodes.length / 2 ? 0.7 : 0.25);
  }

  warm(heat) {
    this.heat = Math.max(this.heat, heat);
  }

  step() {
    const { nodes, heat } = this;
    for (const spring of this.springs) pull(spring, heat);
    this.#tree.build(nodes);
    const stretch = Math.min(Math.max(this.aspect, 0.5), 2) ** 0.55;
    for (const node of nodes) {
      this.#tree.repel(node, REPULSION * heat);
      const gravity = GRAVITY * heat * (node.degree ? 1 : 1.3);
      node.vx -= (node.x * gravity) / stretch;
      node.vy -= node.y * gravity * stretch;
    }
    for (const node of nodes) {
      node.vx *= node.pinned ? 0 : INERTIA;
      node.vy *= node.pinned ? 0 : INERTIA;
      node.x += node.vx;
      node.y += node.vy;
    }
    this.heat *= COOLING;
  }
}

// A hub's springs are slack, and move its neighbours more than itself. Links between communities
// are slacker still, which lets the communities be seen.
function springOf({ source, target, weight, meaning }) {
  const [one, other] = [source.neighbours.size, target.neighbours.size];
  const within = source.community === target.community;
  const firmness = Math.min(1, Math.sqrt(meaning ? 1 : weight) / Math.min(one, other));
  return {
    source,
    target,
    strength: firmness * (meaning ? 0.05 : within ? 1 : 0.22),
    length:
      LINK_LENGTH * (within ? 1 : 1.6) +
      1.5 * Math.sqrt(Math.max(one, other)) +
      Math.min(one, other),
    share: one / (one + other),
  };
}

function pull({ source, target, strength, length, share }, heat) {
  const dx = target.x + target.vx - source.x - source.vx;
  const dy = target.y + target.vy - source.y - source.vy;
  const distance = Math.sqrt(dx * dx + dy * dy) || 1;
  const force = ((distance - length) / distance) * strength * heat;
  target.vx -= dx * force * share;
  target.vy -= dy * force * share;
  source.vx += dx * force * (1 - share);
  source.vy += dy * force * (1 - share);
}

// Cells lie in flat arrays in depth-first order, each knowing where its subtree ends, so that a
// walk needs neither recursion nor garbage.
class Quadtree {
  #x = [];
  #y = [];
  #mass = [];
  #reach = [];
  #end = [];
  #count = 0;

  build(nodes) {
    let half = 1;
    for (const node of nodes) half = Math.max(half, Math.abs(node.x), Math.abs(node.y));
    this.#count = 0;
    this.#add(nodes, 0, 0, half);
  }

  #add(nodes, middleX, middleY, half) {
    if (nodes.length === 0) return;
    const cell = this.#count++;
    const leaf = nodes.length === 1 || half < 0.01;
    let x = 0;
    let y = 0;
    let mass = 0;
    for (const node of nodes) {
      x += node.x * node.mass;
      y += node.y * node.mass;
      mass += node.mass;
    }
    this.#x[cell] = x / mass;
    this.#y[cell] = y / mass;
    this.#mass[cell] = mass;
    this.#reach[cell] = leaf ? 0 : (4 * half * half) / FAR;
    this.#end[cell] = cell + 1;
    if (leaf) return;
    const quarters = [[], [], [], []];
    for (const node of nodes) quarters[(node.x > middleX) + 2 * (node.y > middleY)].push(node);
    quarters.forEach((inside, quarter) => {
      const [right, below] = [quarter & 1 ? 0.5 : -0.5, quarter & 2 ? 0.5 : -0.5];
      this.#add(inside, middleX + right * half, middleY + below * half, half / 2);
    });
    this.#end[cell] = this.#count;
  }

  repel(node, strength) {
    let pushX = 0;
    let pushY = 0;
    for (let cell = 0; cell < this.#count;) {
      const dx = node.x - this.#x[cell];
      const dy = node.y - this.#y[cell];
      const square = dx * dx + dy * dy;
      if (square < this.#reach[cell]) {
        cell++;
        continue;
      }
      const force = this.#mass[cell] / (square + 4);
      pushX += dx * force;
      pushY += dy * force;
      cell = this.#end[cell];
    }
    node.vx += pushX * strength;
    node.vy += pushY * strength;
  }
}

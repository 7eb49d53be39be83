// The camera holds the pan and zoom of the network view. A point at (x, y) in the layout is drawn
// at (x * scale + left, y * scale + top).

const MARGIN = { above: 24, side: 60 };

export class Camera {
  scale = 1;
  left = 0;
  top = 0;
  width = 1;
  height = 1;
  /** It keeps the whole picture in sight until someone pans or zooms. */
  follows = true;

  toLayout(x, y) {
    return { x: (x - this.left) / this.scale, y: (y - this.top) / this.scale };
  }

  pan(dx, dy) {
    this.follows = false;
    this.left += dx;
    this.top += dy;
  }

  zoom(factor, x = this.width / 2, y = this.height / 2) {
    const anchor = this.toLayout(x, y);
    this.follows = false;
    this.scale = Math.min(Math.max(this.scale * factor, 0.03), 12);
    this.left = x - anchor.x * this.scale;
    this.top = y - anchor.y * this.scale;
  }

  /** `foot` is the height that the legend takes. */
  fit(nodes, foot) {
    if (nodes.length === 0) return;
    const [xs, ys] = [nodes.map((node) => node.x), nodes.map((node) => node.y)];
    const [west, east, north, south] = [
      Math.min(...xs),
      Math.max(...xs),
      Math.min(...ys),
      Math.max(...ys),
    ];
    const side = Math.min(MARGIN.side, this.width / 16);
    const room = this.height - foot - 2 * MARGIN.above;
    this.scale = Math.min((this.width - 2 * side) / (east - west), room / (south - north), 3);
    this.left = (this.width - (west + east) * this.scale) / 2;
    this.top = MARGIN.above + (room - (north + south) * this.scale) / 2;
  }

  /** Centre on a node, unless it is well in sight. */
  reveal(node) {
    const [x, y] = [node.x * this.scale + this.left, node.y * this.scale + this.top];
    const inside = x > 15 && y > 15 && x < this.width - 15 && y < this.height - 15;
    if (!inside) this.pan(this.width / 2 - x, this.height / 2 - y);
  }
}

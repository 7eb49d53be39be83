// A pen draws on the canvas or into SVG. Both have one interface, so that a saved picture is drawn
// by the same code as the screen. A `trace` is a function that draws on a path with moveTo, lineTo,
// quadraticCurveTo, arc and closePath.

// These fonts have the same widths, so labels that are apart here are apart on any computer.
const FAMILY = 'Arial, Helvetica, "Liberation Sans", sans-serif';
const SVG = "http://www.w3.org/2000/svg";
const HALO = 3.2;

const ruler = document.createElement("canvas").getContext("2d");
const widths = new Map();
const fontOf = ({ size, bold }) => `${bold ? 700 : 400} ${size}px ${FAMILY}`;

export function textWidth(text, style) {
  const key = `${style.size}${style.bold ? "b" : " "}${text}`;
  if (!widths.has(key)) {
    ruler.font = fontOf(style);
    widths.set(key, ruler.measureText(text).width);
  }
  return widths.get(key);
}

export class CanvasPen {
  #context;
  #font;

  constructor(canvas, width, height, density) {
    const [across, down] = [Math.round(width * density), Math.round(height * density)];
    if (canvas.width !== across || canvas.height !== down)
      Object.assign(canvas, { width: across, height: down });
    this.#context = canvas.getContext("2d", { alpha: false });
    this.#context.setTransform(density, 0, 0, density, 0, 0);
    this.#context.lineJoin = "round";
  }

  shape({ fill, stroke, width = 1, opacity = 1, dash = [] }, trace) {
    const context = this.#context;
    context.globalAlpha = opacity;
    context.beginPath();
    trace(context);
    if (fill) {
      context.fillStyle = fill;
      context.fill();
    }
    if (stroke) {
      context.strokeStyle = stroke;
      context.lineWidth = width;
      if (dash.length) context.setLineDash(dash);
      context.stroke();
      if (dash.length) context.setLineDash([]);
    }
  }

  /** From its left end, on its baseline. */
  text(text, x, y, style) {
    const context = this.#context;
    if (this.#font !== fontOf(style)) context.font = this.#font = fontOf(style);
    context.globalAlpha = 0.85;
    if (style.halo) {
      context.strokeStyle = style.halo;
      context.lineWidth = HALO;
      context.strokeText(text, x, y);
    }
    context.globalAlpha = 1;
    context.fillStyle = style.colour;
    context.fillText(text, x, y);
  }
}

export class SvgPen {
  #root = document.createElementNS(SVG, "svg");

  constructor(width, height) {
    setAttributes(this.#root, {
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      "font-family": FAMILY,
      "stroke-linejoin": "round",
    });
  }

  shape({ fill, stroke, width = 1, opacity = 1, dash = [] }, trace) {
    const path = new SvgPath();
    trace(path);
    if (!path.data) return;
    const line = stroke && {
      stroke,
      "stroke-width": round(width),
      "stroke-dasharray": dash.join(" "),
    };
    this.#add("path", {
      d: path.data,
      fill: fill ?? "none",
      opacity: opacity < 1 && round(opacity),
      ...line,
    });
  }

  text(text, x, y, { size, bold, colour, halo }) {
    // A patch lies under the text, since many programs would paint an outline over the letters.
    if (halo) {
      const box = { x: round(x - 1), y: round(y - size * 0.8), height: size, rx: 3 };
      const width = round(textWidth(text, { size, bold }) + 2);
      this.#add("rect", { ...box, width, fill: halo, "fill-opacity": 0.65 });
    }
    const font = { "font-size": size, "font-weight": bold && "bold", fill: colour };
    // XML has no way to hold these characters.
    const content = text.replace(/[\0-\x1f\ufffe\uffff]/g, " ");
    this.#add("text", { x: round(x), y: round(y), ...font }).textContent = content;
  }

  toBlob() {
    return new Blob([new XMLSerializer().serializeToString(this.#root)], { type: "image/svg+xml" });
  }

  #add(name, attributes) {
    return this.#root.appendChild(setAttributes(document.createElementNS(SVG, name), attributes));
  }
}

class SvgPath {
  data = "";

  moveTo(...point) {
    this.#step("M", point);
  }

  lineTo(...point) {
    this.#step("L", point);
  }

  quadraticCurveTo(...points) {
    this.#step("Q", points);
  }

  /** Only whole circles are drawn, from their rightmost point. */
  arc(x, y, radius) {
    for (const end of [x - radius, x + radius]) this.#step("A", [radius, radius, 0, 1, 1, end, y]);
  }

  closePath() {
    this.data += "Z";
  }

  #step(command, numbers) {
    this.data += command + numbers.map(round).join(" ");
  }
}

const round = (number) => Math.round(number * 100) / 100;

function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value || value === 0) element.setAttribute(name, value);
  }
  return element;
}

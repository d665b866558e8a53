// Turns the pictures in space, and plays the animations. It draws on a plain canvas with a depth
// buffer of its own, so it needs no graphics card. The light and the camera are those of the SVG.

/** @typedef {[number, number, number]} Point */
/** @typedef {{vertices: string, triangles: string, ramps: Point[][]}} Surface */
/**
 * @typedef {object} Shape Strings of points and triangles are packed.
 * @property {string} colour
 * @property {number} [width]
 * @property {number[]} [dashes]
 * @property {string[]} [lines]
 * @property {number} [radius]
 * @property {string} [dots]
 * @property {Surface} [surface]
 * @property {{point: Point, text: string, side: Point}} [label]
 */
/** @typedef {{longitude: number, colatitude: number}} Orientation */
/**
 * @typedef {object} Model A scene in a box around the origin, whose longest side is 1.
 * @property {number} top Where the part of the SVG that it replaces starts.
 * @property {number} bottom
 * @property {number} longitude
 * @property {number} colatitude
 * @property {Point} half
 * @property {{name: string, ticks: {at: number, label: string}[]}[]} axes
 * @property {Shape[]} shapes
 */
/** @typedef {{points: Point[], triangles: Point[], normals: Point[]}} Mesh */
/** @typedef {{shape: Shape, lines: Point[][], dots: Point[], mesh: Mesh | undefined}} Figure */

const WIDTH = 560;
const UNITS = 16384;
const DEGREES_PER_PIXEL = 0.5;
const FRAME_MILLISECONDS = 110;

/** @type {(f: (axis: number) => number) => Point} */
const point = (f) => [f(0), f(1), f(2)];
/** @type {(a: Point, b: Point) => number} */
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
/** @type {(a: Point, b: Point) => Point} */
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
/** @type {(a: Point, b: Point, factor: number) => Point} */
const plus = (a, b, factor) => [a[0] + b[0] * factor, a[1] + b[1] * factor, a[2] + b[2] * factor];
/** @type {(a: Point) => Point} */
const unit = (a) => plus([0, 0, 0], a, 1 / (Math.hypot(...a) || 1));
/** @type {(a: Point, axis: number, value: number) => Point} */
const moved = (a, axis, value) => point((k) => (k === axis ? value : a[k]));

/** @type {Point} */
const LIGHT = [-0.38, -0.56, 0.736];
const GLEAM = unit(plus(LIGHT, [0, 0, 1], 1));

/** The light on one side of a surface, from 0 to 1. @type {(normal: Point, side: number) => number} */
function light(normal, side) {
  const diffuse = (0.5 + 0.5 * side * dot(normal, LIGHT)) ** 2;
  return 0.68 * diffuse + 0.18 * Math.abs(normal[2]) + 0.14 * Math.max(side * dot(normal, GLEAM), 0) ** 40;
}

/** @type {(packed: string, divisor: number) => Point[]} */
function unpack(packed, divisor) {
  const bytes = atob(packed);
  const triples = [];
  const last = [0, 0, 0];
  for (let i = 0; i < bytes.length; ) {
    for (let k = 0; k < 3; k++) {
      let number = 0;
      for (let shift = 0, byte = 128; byte >= 128; shift += 7) {
        byte = bytes.charCodeAt(i++);
        number |= (byte & 127) << shift;
      }
      last[k] += number & 1 ? -(number >> 1) : number >> 1;
    }
    triples.push(point((k) => last[k] / divisor));
  }
  return triples;
}

/** @type {(surface: Surface) => Mesh} */
function meshOf(surface) {
  const points = unpack(surface.vertices, UNITS);
  const triangles = unpack(surface.triangles, 1);
  const normals = points.map(() => point(() => 0));
  for (const [a, b, c] of triangles) {
    const normal = cross(plus(points[b], points[a], -1), plus(points[c], points[a], -1));
    // Where a surface folds back, the normals of neighbours are opposite.
    for (const k of [a, b, c]) normals[k] = plus(normals[k], normal, dot(normal, normals[k]) < 0 ? -1 : 1);
  }
  return { points, triangles, normals: normals.map(unit) };
}

/** One drawing of a model, in the units of the SVG. */
class Drawing {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Model} model
   * @param {Orientation} orientation
   */
  constructor(canvas, model, orientation) {
    const [round, down] = [orientation.longitude, orientation.colatitude].map((x) => (x * Math.PI) / 180);
    /** @type {Point} */
    const sight = [Math.sin(down) * Math.cos(round), Math.sin(down) * Math.sin(round), Math.cos(down)];
    /** @type {Point} */
    const right = [-Math.sin(round), Math.cos(round), 0];
    const height = model.bottom - model.top;
    this.model = model;
    this.canvas = canvas;
    this.directions = [right, cross(right, sight), sight];
    // The ball around the box fits, so that turning changes no size.
    this.zoom = (Math.min(WIDTH, height) - 44) / (2 * Math.hypot(...model.half));
    /** @type {Point} */
    this.centre = [WIDTH / 2, height / 2 - 6, 0];
    this.scale = canvas.width / WIDTH;
    this.pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.depths = new Float32Array(canvas.width * canvas.height).fill(-Infinity);
  }

  /** @type {(p: Point) => Point} */
  turned(p) {
    return [dot(this.directions[0], p), dot(this.directions[1], p), dot(this.directions[2], p)];
  }

  /** @type {(p: Point) => Point} */
  project(p) {
    return plus(this.centre, this.turned(p), this.zoom);
  }

  /** Whether a projected point is in sight. @type {(p: Point) => boolean} */
  shows(p) {
    const { width } = this.canvas;
    const first = Math.floor(p[1] * this.scale - 0.5) * width + Math.floor(p[0] * this.scale - 0.5);
    return [0, 1, width, width + 1].some((k) => !(this.depths[first + k] > p[2] + 0.006 * this.zoom));
  }

  /** @type {(lines: Point[][], colour: string, width: number, isHiding: boolean) => void} */
  stroke(lines, colour, width, isHiding) {
    const { pen } = this;
    pen.beginPath();
    for (const line of lines.map((own) => own.map((p) => this.project(p)))) {
      let isDown = false;
      line.forEach((end, i) => {
        const chord = plus(end, line[Math.max(i - 1, 0)], -1);
        const steps = isHiding ? Math.ceil(Math.hypot(chord[0], chord[1]) / 2) || 1 : 1;
        for (let step = steps - 1; step >= 0; step--) {
          const p = plus(end, chord, -step / steps);
          const isShown = !isHiding || this.shows(p);
          if (isShown) pen[isDown ? "lineTo" : "moveTo"](p[0], p[1]);
          isDown = isShown;
        }
      });
    }
    Object.assign(pen, { strokeStyle: colour, lineWidth: width, lineCap: "round", lineJoin: "round" });
    pen.stroke();
  }

  /** @type {(text: string, p: Point, colour: string, font: string, align?: CanvasTextAlign) => void} */
  write(text, p, colour, font, align = "center") {
    Object.assign(this.pen, { font, textAlign: align, textBaseline: "middle", fillStyle: colour });
    Object.assign(this.pen, { strokeStyle: "#fffc", lineWidth: 3 });
    this.pen.strokeText(text, p[0], p[1]);
    this.pen.fillText(text, p[0], p[1]);
  }

  /** The three back walls with their lines, and the scales on the outline of the box. */
  walls() {
    const { half, axes } = this.model;
    const far = point((k) => (this.directions[2][k] < 0 ? half[k] : -half[k]));
    axes.forEach((_, i) => {
      const j = (i + 1) % 3;
      const side = moved(far, i, -far[i]);
      this.stroke([[far, side, moved(side, j, -far[j]), moved(far, j, -far[j]), far]], "#cdd3de", 2, false);
      this.pen.fillStyle = "#f8f9fc";
      this.pen.fill();
    });
    axes.forEach(({ name, ticks }, i) => {
      const starts = ticks.map((tick) => moved(far, i, tick.at));
      const across = [1, 2].map((k) => (i + k) % 3);
      this.stroke(starts.flatMap((p) => across.map((j) => [p, moved(p, j, -far[j])])), "#e1e5ed", 1, false);
      const along = this.turned(point((k) => Number(k === i)));
      const length = Math.hypot(along[0], along[1]) * this.zoom;
      if (length * half[i] < 15) return;
      const out = unit(plus([0, 0, 0], [along[1], -along[0], 0], along[0] + 1e-3 * along[1] > 0 ? -1 : 1));
      const edge = point((k) => (dot(this.turned(point((n) => Number(n === k))), out) < 0 ? -half[k] : half[k]));
      /** @type {(at: number, distance: number) => Point} */
      const beside = (at, distance) => plus(this.project(moved(edge, i, at)), [1.4 * out[0], out[1], 0], distance);
      this.stroke([[moved(edge, i, -half[i]), moved(edge, i, half[i])]], "#7b8598", 1, false);
      let free = -Infinity;
      for (const { at, label } of ticks) {
        if (at * length < free) continue;
        this.write(label, beside(at, 14), "#5d6678", "13px Helvetica, Arial, sans-serif");
        free = at * length + 26;
      }
      this.write(name, beside(0, 34), "#1d2433", "italic 17px Georgia, serif");
    });
  }

  /** Shades a mesh into an image. @type {(mesh: Mesh, ramps: Point[][], image: ImageData) => void} */
  shade({ points, triangles, normals }, ramps, { data, width, height }) {
    const { depths, scale } = this;
    const places = points.map((p) => this.project(p));
    const turned = normals.map((p) => this.turned(p));
    const [front, back] = [1, -1].map((sign) => turned.map((normal) => light(normal, sign)));
    for (const [ia, ib, ic] of triangles) {
      const [a, b, c] = [places[ia], places[ib], places[ic]];
      const left = Math.max(Math.ceil(Math.min(a[0], b[0], c[0]) * scale - 0.5), 0);
      const top = Math.max(Math.ceil(Math.min(a[1], b[1], c[1]) * scale - 0.5), 0);
      const right = Math.min(Math.max(a[0], b[0], c[0]) * scale - 0.5, width - 1);
      const bottom = Math.min(Math.max(a[1], b[1], c[1]) * scale - 0.5, height - 1);
      const normal = cross(plus(b, a, -1), plus(c, a, -1));
      const area = normal[2];
      const ramp = ramps[Number(area < 0)];
      const la = (dot(turned[ia], normal) * area < 0 ? back : front)[ia];
      const lb = (dot(turned[ib], normal) * area < 0 ? back : front)[ib];
      const lc = (dot(turned[ic], normal) * area < 0 ? back : front)[ic];
      for (let row = top; row <= bottom; row++) {
        for (let column = left; column <= right; column++) {
          const x = (column + 0.5) / scale - a[0];
          const y = (row + 0.5) / scale - a[1];
          const u = (x * (c[1] - a[1]) - y * (c[0] - a[0])) / area;
          const v = (y * (b[0] - a[0]) - x * (b[1] - a[1])) / area;
          const depth = a[2] + u * (b[2] - a[2]) + v * (c[2] - a[2]);
          const i = row * width + column;
          if (!(u > -1e-6 && v > -1e-6 && u + v < 1 + 1e-6 && depth > depths[i])) continue;
          depths[i] = depth;
          const level = Math.min(3 * (la + u * (lb - la) + v * (lc - la)), 2.999);
          const step = Math.max(Math.floor(level), 0);
          for (let k = 0; k < 3; k++) data[4 * i + k] = ramp[step][k] + (ramp[step + 1][k] - ramp[step][k]) * (level - step);
        }
      }
    }
  }

  /** @type {(figures: Figure[]) => void} */
  paint(figures) {
    const { pen, canvas } = this;
    pen.setTransform(this.scale, 0, 0, this.scale, 0, 0);
    pen.fillStyle = "#fff";
    pen.fillRect(0, 0, WIDTH, canvas.height);
    this.walls();
    const image = pen.getImageData(0, 0, canvas.width, canvas.height);
    for (const { mesh, shape } of figures) if (mesh && shape.surface) this.shade(mesh, shape.surface.ramps, image);
    pen.putImageData(image, 0, 0);
    for (const { shape, lines } of [...figures.filter((own) => own.mesh), ...figures.filter((own) => !own.mesh)]) {
      pen.setLineDash(shape.dashes ?? []);
      // Behind a surface a curve is faint, and a wire is not seen.
      if (shape.dashes) this.stroke(lines, `${shape.colour}4d`, 0.6 * (shape.width ?? 1), false);
      this.stroke(lines, shape.colour, shape.width ?? 1, true);
    }
    pen.setLineDash([]);
    for (const { shape, dots } of figures) {
      for (const p of dots.map((own) => this.project(own))) {
        pen.beginPath();
        pen.arc(p[0], p[1], shape.radius ?? 4, 0, 2 * Math.PI);
        Object.assign(pen, { fillStyle: shape.colour + (this.shows(p) ? "" : "59"), strokeStyle: "#fff", lineWidth: 1 });
        pen.fill();
        pen.stroke();
      }
    }
    for (const { label, colour } of this.model.shapes) {
      if (!label) continue;
      const place = plus(this.project(label.point), [7 * label.side[0], -13 * label.side[1], 0], 1);
      const align = label.side[0] < 0 ? "right" : label.side[0] > 0 ? "left" : "center";
      this.write(label.text, place, colour, "14px Helvetica, Arial, sans-serif", align);
    }
  }
}

/** @type {WeakMap<HTMLElement, {model: Model, figures: Figure[]}>} */
const unpacked = new WeakMap();

/** The model that an element carries. @type {(holder: HTMLElement) => {model: Model, figures: Figure[]}} */
function sceneOf(holder) {
  const known = unpacked.get(holder);
  if (known) return known;
  const model = /** @type {Model} */ (JSON.parse(holder.dataset.model ?? ""));
  const figures = model.shapes.map((shape) => ({
    shape,
    lines: (shape.lines ?? []).map((line) => unpack(line, UNITS)),
    dots: unpack(shape.dots ?? "", UNITS),
    mesh: shape.surface && meshOf(shape.surface),
  }));
  unpacked.set(holder, { model, figures });
  return { model, figures };
}

/** @type {<K extends keyof HTMLElementTagNameMap>(name: K, style: string, parent: Element) => HTMLElementTagNameMap[K]} */
function added(name, style, parent) {
  const element = document.createElement(name);
  element.style.cssText = style;
  return parent.appendChild(element);
}

/** The drawing stays until the picture is turned. Then a canvas covers its window. */
class Picture extends HTMLElement {
  /** The element that holds the model of the frame that is shown. @type {HTMLElement} */
  holder = this;
  /** @type {Orientation | undefined} */
  orientation;
  /** @type {HTMLCanvasElement | undefined} */
  canvas;

  connectedCallback() {
    const drawing = this.querySelector("svg");
    if (this.canvas || !drawing) return;
    this.style.cssText = `display:block;max-width:${WIDTH}px;margin:auto`;
    const stage = added("div", "position:relative;line-height:0", this);
    stage.append(drawing);
    this.canvas = added("canvas", "position:absolute;left:0;width:100%;display:none", stage);
    const frames = [...this.querySelectorAll("template")];
    if (frames.length > 0) this.addSlider(stage, frames);
    if (this.holder.dataset.model) this.addTurning(stage);
  }

  /** @type {(stage: HTMLElement, frames: HTMLTemplateElement[]) => void} */
  addSlider(stage, frames) {
    const bar = added("div", "display:flex;gap:.8em;align-items:center;margin:0 8% .5em;font:14px system-ui,sans-serif", this);
    const button = added("button", "width:4.5em;font:inherit", bar);
    const slider = added("input", "flex:1;min-width:0", bar);
    const label = added("output", "width:30%;text-align:left;overflow-wrap:anywhere", bar);
    Object.assign(slider, { type: "range", min: 0, max: frames.length - 1, value: 0, ariaLabel: "Frame" });
    const show = () => {
      const frame = frames[slider.valueAsNumber];
      const drawing = /** @type {SVGElement} */ (frame.content.querySelector("svg")?.cloneNode(true));
      drawing.style.cssText = "max-width:100%;height:auto";
      stage.firstChild?.replaceWith(drawing);
      label.textContent = frame.dataset.caption ?? `${slider.valueAsNumber + 1} of ${frames.length}`;
      this.holder = frame;
      this.draw();
    };
    let timer = 0;
    /** @type {(isOn: boolean) => void} */
    const play = (isOn) => {
      const advance = () => {
        slider.valueAsNumber = (slider.valueAsNumber + 1) % frames.length;
        if (this.isConnected) show();
        else play(false);
      };
      clearInterval(timer);
      timer = isOn ? setInterval(advance, FRAME_MILLISECONDS) : 0;
      button.textContent = isOn ? "Pause" : "Play";
    };
    button.addEventListener("click", () => play(timer === 0));
    slider.addEventListener("input", () => {
      play(false);
      show();
    });
    play(false);
    show();
  }

  /** @type {(stage: HTMLElement) => void} */
  addTurning(stage) {
    const hint = "Drag to turn, or use the arrow keys. A double click turns it back.";
    Object.assign(stage, { tabIndex: 0, title: hint });
    stage.style.cssText += ";cursor:grab;touch-action:pan-y;user-select:none;-webkit-user-select:none";
    /** @type {(right: number, down: number) => void} */
    const turn = (right, down) => {
      const { longitude, colatitude } = this.orientation ?? sceneOf(this.holder).model;
      this.orientation = {
        longitude: longitude - right * DEGREES_PER_PIXEL,
        colatitude: Math.min(Math.max(colatitude - down * DEGREES_PER_PIXEL, 0), 180),
      };
      this.draw();
    };
    /** @type {PointerEvent | undefined} */
    let last;
    stage.addEventListener("pointerdown", (event) => {
      last = event.button === 0 ? event : undefined;
    });
    // The pointer may leave the picture while it drags.
    addEventListener("pointermove", (event) => {
      if (!last) return;
      turn(event.clientX - last.clientX, event.clientY - last.clientY);
      last = event;
    });
    for (const end of ["pointerup", "pointercancel"]) addEventListener(end, () => (last = undefined));
    stage.addEventListener("keydown", (event) => {
      const step = { ArrowLeft: [-20, 0], ArrowRight: [20, 0], ArrowUp: [0, -20], ArrowDown: [0, 20] }[event.key];
      if (!step) return;
      event.preventDefault();
      turn(step[0], step[1]);
    });
    stage.addEventListener("dblclick", () => {
      this.orientation = undefined;
      this.draw();
    });
  }

  draw() {
    const { canvas, orientation } = this;
    if (!canvas) return;
    canvas.style.display = orientation ? "block" : "none";
    if (!orientation) return;
    const { model, figures } = sceneOf(this.holder);
    const scale = Math.min(Math.max(devicePixelRatio, 1.5), 2);
    Object.assign(canvas, { width: WIDTH * scale, height: (model.bottom - model.top) * scale });
    Object.assign(canvas.style, { top: "0", marginTop: `${(100 * model.top) / WIDTH}%` });
    canvas.getContext("2d", { willReadFrequently: true });
    new Drawing(canvas, model, orientation).paint(figures);
  }
}

if (!customElements.get("birat-picture")) customElements.define("birat-picture", Picture);

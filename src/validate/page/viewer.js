// Turns each case's pictures into a viewer, whose panes share one zoom and one pointer.

const kLabels = { ...document.body.dataset, difference: "Difference", causes: "Causes" };
const kLargestScale = 128;
const kGridScale = 12;
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
const shareAcross = ({ clientX, target }) => (clientX - target.getBoundingClientRect().left) / target.clientWidth;
const fromTemplate = (id) => document.getElementById(id).content.firstElementChild.cloneNode(true);

function append(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

// One image: what is drawn, and the values behind it.
class Layer {
  static async load(img) {
    const screen = await decodePng(img.src);
    const { floats, values } = img.dataset;
    const stored = floats ? await decodeFloats(floats, screen.width) : values ? await decodePng(values) : screen;
    return Object.assign(new Layer(), { screen, stored, canvases: {} });
  }

  // Opaque, since a shader's alpha is seldom coverage.
  canvas(channels) {
    if (this.canvases[channels]) return this.canvases[channels];
    const { width, height, bytes } = this.screen;
    const pixels = new ImageData(new Uint8ClampedArray(bytes), width, height);
    for (let i = 0; i < bytes.length; i += 4) {
      if (channels === "alpha") pixels.data.fill(bytes[i + 3], i, i + 3);
      pixels.data[i + 3] = 255;
    }
    const canvas = Object.assign(document.createElement("canvas"), { width, height });
    canvas.getContext("2d").putImageData(pixels, 0, 0);
    return (this.canvases[channels] = canvas);
  }
}

class Viewer {
  layout = "side";
  channels = "rgb";
  zoom = 1; // Times the scale at which the whole image fits.
  centre = null; // In image pixels.
  kept = null;
  pointed = null;
  view = null;

  constructor(body) {
    this.sections = [...body.querySelectorAll(".view")];
    this.views = [];
    this.command = body.querySelector(".command code");
    this.toolbar = fromTemplate("toolbar");
    const inspector = fromTemplate("inspector");
    this.table = inspector.querySelector(".values");
    this.sections[0].before(this.toolbar);
    this.sections.at(-1).after(inspector);
    body.classList.add("live");

    this.sections.forEach((section, index) => {
      const tab = append(this.toolbar.querySelector(".tabs"), "button");
      tab.textContent = section.querySelector("h3").textContent;
      tab.dataset.tab = index;
    });
    this.toolbar.addEventListener("click", ({ target }) => this.press(target.dataset));
    new ResizeObserver(() => this.view && this.draw()).observe(body);
    this.ready = this.show(0);
  }

  async loadView(section) {
    const view = { section, layers: {}, canvases: {} };
    for (const figure of section.querySelectorAll("figure")) {
      const { role } = figure.dataset;
      view.layers[role] = await Layer.load(figure.querySelector("img"));
      figure.querySelector("img").hidden = true;
      figure.dataset.label = kLabels[role];
      view.canvases[role] = this.addCanvas(figure);
    }
    if (view.layers.expected) this.addWipe(view);
    const screens = Object.values(view.layers).map((layer) => layer.screen);
    view.width = Math.max(...screens.map((screen) => screen.width));
    view.height = Math.max(...screens.map((screen) => screen.height));
    section.style.setProperty("--aspect", clamp(view.width / view.height, 0.75, 3));
    const worst = section.dataset.worst?.split(",").map(Number);
    view.worst = worst && { x: worst[0], y: worst[1] };
    return view;
  }

  addWipe(view) {
    const figure = append(view.section.querySelector(".panes"), "figure");
    Object.assign(figure.dataset, { role: "wipe", label: `${kLabels.expected} ◂ ▸ ${kLabels.actual}` });
    view.canvases.wipe = this.addCanvas(figure);
    view.slider = append(figure, "input", { type: "range", min: 0, max: 1000, value: 500, ariaLabel: "Wipe" });
    view.slider.addEventListener("input", () => this.draw());
  }

  async show(index) {
    const view = await (this.views[index] ??= this.loadView(this.sections[index]));
    Object.assign(this, { view, tab: String(index) });
    this.centre ??= { x: view.width / 2, y: view.height / 2 };
    if (!view.layers.expected) this.layout = "side";
    this.draw();
  }

  press({ tab, layout, channels, zoom }) {
    if (tab) return (this.ready = this.show(Number(tab)));
    if (!this.view) return;
    this.layout = layout ?? this.layout;
    this.channels = channels ?? this.channels;
    if (zoom === "in" || zoom === "out") this.zoomBy(zoom === "in" ? 2 : 0.5, this.centre);
    if (zoom === "fit") this.zoomBy(0, this.centre);
    if (zoom === "worst") {
      this.keep(this.view.worst);
      this.zoomBy(24 / this.scale(), this.centre);
      this.centre = { x: this.kept.x + 0.5, y: this.kept.y + 0.5 };
    }
    this.draw();
  }

  // Screen pixels for each image pixel.
  scale() {
    const canvas = this.view.canvases[this.layout === "wipe" ? "wipe" : "actual"];
    return this.zoom * Math.min(canvas.clientWidth / this.view.width, canvas.clientHeight / this.view.height);
  }

  // `anchor`, a point of the image, stays where it is on the screen.
  zoomBy(factor, anchor) {
    const zoom = Math.max(1, this.zoom * Math.min(factor, kLargestScale / this.scale()));
    const towards = (axis) => anchor[axis] + (this.centre[axis] - anchor[axis]) * (this.zoom / zoom);
    this.centre = zoom === 1 ? { x: this.view.width / 2, y: this.view.height / 2 } : { x: towards("x"), y: towards("y") };
    this.zoom = zoom;
  }

  pointOf(event) {
    const box = event.target.getBoundingClientRect();
    return {
      x: this.centre.x + (event.clientX - box.left - box.width / 2) / this.scale(),
      y: this.centre.y + (event.clientY - box.top - box.height / 2) / this.scale(),
    };
  }

  isOnWipeLine(event) {
    if (this.layout !== "wipe") return false;
    return Math.abs(shareAcross(event) - this.view.slider.value / 1000) * event.target.clientWidth < 8;
  }

  pixelAt({ x, y }) {
    const inside = x >= 0 && y >= 0 && x < this.view.width && y < this.view.height;
    return inside ? { x: Math.floor(x), y: Math.floor(y) } : null;
  }

  keep(pixel) {
    if (!pixel) return;
    this.kept = pixel;
    if (!this.command) return;
    this.command.textContent = this.command.textContent.replace(/--pixel \d+,\d+$/, `--pixel ${pixel.x},${pixel.y}`);
  }

  addCanvas(figure) {
    const canvas = append(figure, "canvas", { tabIndex: 0 });
    let drag = null;
    const on = (type, handle) => canvas.addEventListener(type, (event) => (handle(event), this.draw()));
    on("pointerdown", (event) => {
      drag = { held: this.pointOf(event), x: event.clientX, y: event.clientY, moved: false };
      drag.wipes = this.isOnWipeLine(event);
      if (event.isTrusted) canvas.setPointerCapture(event.pointerId);
    });
    on("pointermove", (event) => {
      if (drag) drag.moved ||= Math.hypot(event.clientX - drag.x, event.clientY - drag.y) > 3;
      canvas.style.cursor = this.isOnWipeLine(event) ? "ew-resize" : "";
      if (drag?.wipes) {
        this.view.slider.value = 1000 * shareAcross(event);
      } else if (drag?.moved && this.zoom > 1) {
        const point = this.pointOf(event);
        this.centre = {
          x: clamp(this.centre.x + drag.held.x - point.x, 0, this.view.width),
          y: clamp(this.centre.y + drag.held.y - point.y, 0, this.view.height),
        };
      }
      this.pointed = this.pixelAt(this.pointOf(event));
    });
    on("pointerup", (event) => {
      if (drag && !drag.moved) this.keep(this.pixelAt(this.pointOf(event)));
      drag = null;
    });
    on("pointerleave", () => (this.pointed = drag = null));
    on("dblclick", (event) => this.zoomBy(4, this.pointOf(event)));
    on("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.zoomBy(2 ** clamp(-event.deltaY / 50, -0.5, 0.5), this.pointOf(event));
    });
    on("keydown", (event) => this.onKey(event));
    return canvas;
  }

  onKey(event) {
    const step = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
    const factor = { "+": 2, "=": 2, "-": 0.5 }[event.key];
    if ((!step && !factor) || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const { x, y } = this.pixel();
    if (factor) return this.zoomBy(factor, { x: x + 0.5, y: y + 0.5 });
    this.keep(this.pixelAt({ x: x + step[0], y: y + step[1] }));
    this.pointed = null;
  }

  pixel() {
    return this.pointed ?? this.kept ?? this.view.worst ?? { x: this.view.width >> 1, y: this.view.height >> 1 };
  }

  draw() {
    const { view } = this;
    for (const section of this.sections) section.hidden = section !== view.section;
    for (const [role, canvas] of Object.entries(view.canvases)) {
      canvas.parentElement.hidden = (role === "wipe") !== (this.layout === "wipe");
    }
    for (const setting of ["tab", "layout", "channels"]) {
      for (const button of this.toolbar.querySelectorAll(`[data-${setting}]`)) {
        button.setAttribute("aria-pressed", button.dataset[setting] === this[setting]);
      }
    }
    this.toolbar.querySelector("[data-layout=wipe]").disabled = !view.layers.expected;
    this.toolbar.querySelector("[data-zoom=worst]").disabled = !view.worst;
    this.toolbar.querySelector(".scale").value = `${Math.round(this.scale() * 100)}%`;
    for (const [role, canvas] of Object.entries(view.canvases)) {
      if (canvas.clientWidth > 0) this.drawPane(role, canvas);
    }
    this.showValues(this.pixel());
  }

  drawPane(role, canvas) {
    const width = (canvas.width = Math.round(canvas.clientWidth * devicePixelRatio));
    const height = (canvas.height = Math.round(canvas.clientHeight * devicePixelRatio));
    const scale = this.scale() * devicePixelRatio;
    const [left, top] = [width / 2 - this.centre.x * scale, height / 2 - this.centre.y * scale];
    const context = canvas.getContext("2d");
    context.imageSmoothingEnabled = scale < 1;
    const drawLayer = (name) => {
      const source = this.view.layers[name].canvas(name === "expected" || name === "actual" ? this.channels : "rgb");
      context.drawImage(source, left, top, source.width * scale, source.height * scale);
    };
    drawLayer(role === "wipe" ? "actual" : role);
    if (role === "wipe") {
      const split = Math.round((width * this.view.slider.value) / 1000);
      context.save();
      context.rect(0, 0, split, height);
      context.clip();
      context.clearRect(0, 0, split, height);
      drawLayer("expected");
      context.restore();
      context.fillStyle = "#f0b23c";
      context.fillRect(split - 1, 0, 2, height);
    }
    if (this.scale() >= kGridScale) {
      context.fillStyle = "#80808040";
      for (let x = left % scale; x < width; x += scale) context.fillRect(Math.round(x), 0, 1, height);
      for (let y = top % scale; y < height; y += scale) context.fillRect(0, Math.round(y), width, 1);
    }
    const { x, y } = this.pixel();
    const side = Math.max(scale, 9 * devicePixelRatio);
    for (const [strokeStyle, lineWidth] of [["#000", 3], ["#fff", 1]]) {
      Object.assign(context, { strokeStyle, lineWidth: lineWidth * devicePixelRatio });
      context.strokeRect(left + (x + 0.5) * scale - side / 2, top + (y + 0.5) * scale - side / 2, side, side);
    }
  }

  showValues(pixel) {
    const { expected, actual, causes } = this.view.layers;
    const grey = actual.stored.channels === 1 && (!expected || expected.stored.channels === 1);
    const names = grey ? ["value"] : ["R", "G", "B", "A"];
    const before = expected && pixelOf(expected.stored, pixel);
    const after = pixelOf(actual.stored, pixel);
    const comparable = before && after && expected.stored.largest === actual.stored.largest;
    const differs = (c) => comparable && !Object.is(before[c], after[c]);

    this.table.replaceChildren();
    const addRow = (label, tag, cells) => {
      const row = append(this.table, "tr");
      append(row, "th", { textContent: label });
      return cells.map((textContent) => append(row, tag, { textContent }));
    };
    const addValues = (label, values) =>
      addRow(label, "td", names.map((_, c) => (values ? floatText(values[c]) : "–")));
    addRow(`pixel ${pixel.x},${pixel.y}`, "th", names);
    if (expected) addValues(kLabels.expected, before);
    addValues(kLabels.actual, after).forEach((cell, c) => cell.classList.toggle("differs", !!differs(c)));
    if (expected) addValues(kLabels.difference, comparable && after.map((value, c) => (differs(c) ? value - before[c] : 0)));
    if (causes) {
      const rgb = pixelOf(causes.screen, pixel)?.slice(0, 3);
      const cause = this.view.section.querySelector(`[data-rgb="${rgb}"] b`)?.textContent;
      addRow("Cause", "td", [cause ?? "none"])[0].colSpan = names.length;
    }
  }
}

// A case is decoded only once it is open and near the screen, so a long report opens at once.
const viewers = new Map();
function viewerOf(body) {
  if (!viewers.has(body)) viewers.set(body, new Viewer(body));
  return viewers.get(body);
}

const nearScreen = new IntersectionObserver(
  (entries) => entries.filter((entry) => entry.isIntersecting).forEach((entry) => viewerOf(entry.target)),
  { rootMargin: "600px" },
);
for (const body of document.querySelectorAll(".body")) {
  if (!body.querySelector(".view")) continue;
  const watch = () => body.parentElement.open && nearScreen.observe(body);
  body.parentElement.addEventListener("toggle", watch);
  watch();
}

for (const code of document.querySelectorAll(".command code")) {
  const button = append(code.parentElement, "button", { textContent: "Copy" });
  button.addEventListener("click", () => {
    getSelection().selectAllChildren(code);
    navigator.clipboard?.writeText(code.textContent);
  });
}

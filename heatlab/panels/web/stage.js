// Shows an explorer's picture. It arranges the panel to fit the notebook's pane, tells the kernel what room is
// left for the picture, and draws the ruler that the kernel reads.

const LAPTOP = { width: 985, height: 490 }; // the room in which texts have their usual size
const MARGIN_PX = 12;
const WAIT_MS = 250;
const QUIET_MS = 50;
// Where the controls and the results stand, and how much larger the picture must be for each to be chosen.
const HANDICAPS = { beside: 1, aside: 1.03, above: 1.1 };

function part(parent, tag, className, text = "") {
  const element = Object.assign(document.createElement(tag), { className, textContent: text });
  parent.append(element);
  return element;
}

function addStyles(text) {
  const sheet = document.getElementById("heatlab-styles") ?? part(document.head, "style", "");
  sheet.id = "heatlab-styles";
  if (sheet.textContent !== text) sheet.textContent = text;
}

class Fitting {
  constructor(model, stage, panel, observer) {
    Object.assign(this, { model, stage, panel });
    this.pane = panel.closest(".jp-WindowedPanel-outer");
    [this.side, this.footer] = [".heatlab-side", ".heatlab-footer"].map((name) => panel.querySelector(name));
    panel.closest(".jp-OutputArea-child")?.classList.add("heatlab-output");
    for (const element of [this.pane, this.side, this.footer]) if (element) observer.observe(element);
  }

  // The room that the picture would have; `spare` is what is left under a column of controls.
  try(arrangement, height) {
    this.panel.dataset.arrangement = arrangement;
    const [side, footer] = [this.side.offsetHeight, this.footer.offsetHeight];
    const taken = { beside: footer, aside: 0, above: side + footer }[arrangement];
    const spare = { beside: height - side, aside: height - side - footer, above: Infinity }[arrangement];
    return { arrangement, width: this.stage.clientWidth, height: height - taken, spare };
  }

  best(height, zoom) {
    const [naturalWidth, naturalHeight] = this.model.get("natural_size");
    const merit = (room) =>
      Math.min(room.width / naturalWidth, room.height / naturalHeight, zoom) / HANDICAPS[room.arrangement];
    // Results under the controls need room to spare, for a remark that may come.
    const usable = ({ arrangement, spare, width }) =>
      arrangement === "above" || (spare >= (arrangement === "aside" ? 50 * zoom : 0) && width >= 640);
    const rooms = Object.keys(HANDICAPS).map((arrangement) => this.try(arrangement, height));
    return rooms.filter(usable).reduce((best, room) => (merit(room) > merit(best) ? room : best));
  }

  update(afresh) {
    const inHall = document.fullscreenElement === this.panel;
    const width = this.panel.offsetWidth;
    const height = inHall
      ? innerHeight - 3 * MARGIN_PX
      : (this.pane?.clientHeight ?? innerHeight) - MARGIN_PX;
    if (!width || height <= 0 || (document.fullscreenElement && !inHall)) return;
    const size = Math.min(width / LAPTOP.width, height / LAPTOP.height);
    const zoom = inHall ? Math.max(size, 1.2) : Math.min(Math.max(size, 1), 1.25);
    const screen = [width, height, devicePixelRatio, inHall].join();
    if (afresh || screen !== this.screen) {
      this.screen = screen;
      this.panel.style.setProperty("--zoom", zoom.toFixed(2));
      this.room = this.best(height, zoom);
      this.panel.dataset.arrangement = this.room.arrangement;
    } else {
      // Results come and go during a drag. The sliders must stay put, and the picture only ever gives way.
      let room = this.try(this.room.arrangement, height);
      if (room.spare < 0 && room.arrangement === "aside") room = this.try("beside", height);
      this.room = { ...room, height: Math.min(room.height, this.room.height) };
    }
    const room = { width_px: this.room.width, height_px: this.room.height, density: devicePixelRatio, zoom };
    if (JSON.stringify(room) !== this.sent) this.model.send({ room });
    this.sent = JSON.stringify(room);
  }
}

class Ruler {
  constructor(model, figure) {
    Object.assign(this, { model, figure, layer: part(figure, "div", "heatlab-ruler") });
    for (const type of ["pointermove", "pointerdown"]) {
      figure.addEventListener(type, (event) => {
        const { left, top, width, height } = figure.getBoundingClientRect();
        this.pointer = [(event.clientX - left) / width, (event.clientY - top) / height];
        this.ask();
      });
    }
    figure.addEventListener("pointerleave", (event) => {
      if (event.pointerType === "touch") return; // a finger leaves as soon as it is lifted
      this.pointer = this.asked = null;
      this.layer.replaceChildren();
    });
  }

  // One question at a time, so that they cannot queue up in the kernel.
  ask() {
    if (!this.pointer || this.asked) return;
    this.asked = this.pointer;
    this.model.send({ pointer: this.pointer });
  }

  askAgain() {
    this.pointer &&= [...this.pointer];
    this.ask();
  }

  show(reading) {
    const hasMoved = this.asked !== this.pointer;
    this.asked = null;
    if (hasMoved) this.ask();
    this.layer.replaceChildren();
    if (!reading || !this.pointer) return;
    const percent = (share) => `${100 * share}%`;
    const put = (className, x, y, style) =>
      Object.assign(part(this.layer, "div", className).style, { left: percent(x), top: percent(y) }, style);
    const [[x1, y1], [x2, y2]] = reading.ruler;
    const size = { width: percent(Math.abs(x2 - x1)), height: percent(Math.abs(y2 - y1)) };
    put("heatlab-line", Math.min(x1, x2), Math.min(y1, y2), size);
    const card = part(this.layer, "div", "heatlab-reading");
    card.role = "status";
    part(card, "div", "heatlab-heading", reading.heading);
    for (const { name, color, text, points } of reading.values) {
      for (const [x, y] of points) put("heatlab-dot", x, y, { background: color });
      part(card, "span", "heatlab-swatch").style.background = color;
      part(card, "span", "", name);
      part(card, "b", "", text);
    }
    const { clientWidth: width, clientHeight: height } = this.figure;
    const [x, y] = [this.pointer[0] * width, this.pointer[1] * height];
    const left = x > width / 2 ? x - card.offsetWidth - 16 : x + 16;
    card.style.left = `${Math.max(Math.min(left, width - card.offsetWidth), 0)}px`;
    card.style.top = `${Math.max(Math.min(y + 16, height - card.offsetHeight), 0)}px`;
  }
}

// Holds the frames one step to either side of the focused slider, so that a key need not wait for the kernel.
// The true frame follows as ever. Whatever the user does makes the held ones stale.
class Foresight {
  constructor(model, panel, showPng, signal) {
    Object.assign(this, { model, panel, turn: 0, frames: {} });
    const listen = (target, type, listener) =>
      target.addEventListener(type, listener, { capture: true, signal });
    listen(panel, "keydown", (event) => {
      const isPlain = !(event.shiftKey || event.ctrlKey || event.altKey || event.metaKey);
      const isAlive = !panel.classList.contains("jupyter-widgets-disconnected");
      const png = event.target === this.handle && isPlain && isAlive && this.frames[event.key];
      if (png) showPng(png);
      this.renew(event.repeat);
    });
    listen(panel, "pointerdown", () => this.renew(true));
    listen(panel, "focusin", () => this.renew());
    for (const type of ["keyup", "pointerup"]) listen(document, type, () => this.isHeld && this.renew(false));
  }

  renew(isHeld = this.isHeld) {
    Object.assign(this, { isHeld, frames: {}, turn: this.turn + 1 });
    clearTimeout(this.timer);
    if (!isHeld) this.timer = setTimeout(() => this.ask(), QUIET_MS);
  }

  ask() {
    this.handle = document.activeElement;
    const rows = [...this.panel.querySelectorAll(".heatlab-control")];
    const foresee = rows.findIndex((row) => row.contains(this.handle));
    if (foresee >= 0 && this.handle.matches(".noUi-handle")) this.model.send({ foresee, turn: this.turn });
  }

  take({ foreseen, turn }, pngs) {
    if (turn === this.turn) {
      this.frames = Object.fromEntries(foreseen.map((key, index) => [key, pngs[index]]));
    }
  }
}

function base64(view) {
  const bytes = new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  return bytes.toBase64?.() ?? btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

function render({ model, el }) {
  addStyles(model.get("styles"));
  const figure = part(el, "div", "heatlab-figure");
  const image = Object.assign(part(figure, "img", ""), { alt: "", decoding: "sync", draggable: false });
  const ruler = new Ruler(model, figure);
  part(el, "div", "heatlab-asleep", model.get("words").asleep);

  let fitting, foresight;
  function showPng(png) {
    // A data address is decoded in the page's own process, unlike a blob's.
    const address = `data:image/png;base64,${base64(png)}`;
    if (image.src !== address) image.src = address;
  }
  function showFrame() {
    const { png, width, height } = model.get("frame");
    if (!png) return;
    showPng(png);
    foresight?.renew();
    Object.assign(image.style, { width: `${width}px`, aspectRatio: `${width} / ${height}` });
    ruler.askAgain();
  }

  function update(afresh = false) {
    const panel = el.closest(".heatlab-explorer");
    if (!el.isConnected || !panel?.querySelector(".heatlab-results")) return;
    fitting ??= new Fitting(model, el, panel, observer);
    foresight ??= new Foresight(model, panel, showPng, signal);
    fitting.update(afresh);
  }
  const updateSoon = () => requestAnimationFrame(() => update());
  const observer = new ResizeObserver(updateSoon);
  observer.observe(el);
  // The observer is silent about a panel out of sight, which can wait until the cells have run.
  const timer = setInterval(() => {
    const prompts = el.closest(".jp-Notebook")?.querySelectorAll(".jp-InputPrompt") ?? [];
    if (fitting?.sent) clearInterval(timer);
    else if (![...prompts].some((prompt) => prompt.textContent.includes("*"))) update();
  }, WAIT_MS);

  const listening = new AbortController();
  const { signal } = listening;
  function watchDensity() {
    const query = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    for (const listener of [updateSoon, watchDensity]) {
      query.addEventListener("change", listener, { once: true, signal });
    }
  }
  watchDensity();
  document.addEventListener("fullscreenchange", updateSoon, { signal });
  addEventListener("resize", () => fitting && updateSoon(), { signal });

  // ipywidgets marks its views when the kernel restarts, but not when it is shut down or changed.
  const kernelGone = model.widget_manager?.kernel?.disposed;
  const fallAsleep = () => el.closest(".heatlab-explorer")?.classList.add("jupyter-widgets-disconnected");
  kernelGone?.connect(fallAsleep);

  model.on("change:frame", showFrame);
  model.on("msg:custom", (message, buffers) => {
    if (message.refit) requestAnimationFrame(() => update(true));
    else if (message.foreseen) foresight?.take(message, buffers);
    else ruler.show(message.reading);
  });
  showFrame();
  return () => {
    kernelGone?.disconnect(fallAsleep);
    observer.disconnect();
    clearInterval(timer);
    listening.abort();
  };
}

export default { render };

// An explorer's buttons that act in the browser: full screen and its keys, saving files, and folding the code.

const ICONS = {
  screen: "M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4",
  save: "M8 2v8M4.5 7 8 10.5 11.5 7M3 14h10",
  code: "M5 4 1.5 8 5 12M11 4l3.5 4-3.5 4M9 3 7 13",
};
const FOLDED = "heatlab-folded";
const CONTROLS = ".noUi-handle, select, input[type=checkbox]";

function addButton(parent, icon, text, onClick) {
  const button = document.createElement("button");
  button.className = "jupyter-button";
  button.innerHTML = `<svg viewBox="0 0 16 16" aria-hidden="true"><path d="${ICONS[icon]}"/></svg>`;
  button.append(text);
  button.addEventListener("click", onClick);
  parent.append(button);
  return button;
}

function describe(button, words) {
  button.title = words;
  button.setAttribute("aria-label", words);
}

function download(name, content) {
  const href = URL.createObjectURL(new Blob([content]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function change(control, step) {
  if (control.matches("select")) {
    control.selectedIndex = Math.min(Math.max(control.selectedIndex + step, 0), control.length - 1);
    control.dispatchEvent(new Event("change", { bubbles: true }));
  } else if (control.checked !== step > 0) control.click();
}

// Returns whether the key was ours. Letters go by their place, so that a Russian layout works too.
function pressInHall(panel, event) {
  const rows = [...panel.querySelectorAll(".heatlab-control")];
  const row = rows.findIndex((each) => each.contains(event.target));
  const focus = (index) => rows.at(index % rows.length)?.querySelector(CONTROLS).focus();
  const sideways = { ArrowLeft: -1, ArrowRight: 1, PageUp: -1, PageDown: 1 }[event.key];
  const button = { KeyK: ".heatlab-keep", KeyR: ".heatlab-reset" }[event.code];
  if (event.key === "Escape") document.exitFullscreen();
  else if (event.ctrlKey || event.altKey || event.metaKey) return false;
  else if (event.key === "ArrowDown") focus(row + 1);
  else if (event.key === "ArrowUp") focus(Math.max(row, 0) - 1);
  else if (event.target.matches("input[type=text]")) return false;
  else if (button) panel.querySelector(button).click();
  else if (!sideways) return false;
  else if (row < 0) focus(0);
  else if (!event.target.matches(".noUi-handle")) change(event.target, sideways);
  else if (event.key.startsWith("Arrow")) return false;
  else {
    // A presenter's clicker sends these, and "next" should raise the value by one step.
    const key = sideways > 0 ? "ArrowRight" : "ArrowLeft";
    event.target.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true, cancelable: true }));
  }
  return true;
}

function render({ model, el }) {
  const words = model.get("words");
  const panel = () => el.closest(".heatlab-explorer");
  const inHall = () => Boolean(document.fullscreenElement?.contains(el));
  const listening = new AbortController();
  const { signal } = listening;

  const screen = addButton(el, "screen", "", () => {
    if (inHall()) return document.exitFullscreen();
    // The panel's place is held, or the notebook would scroll while it is away.
    panel().parentElement.style.minHeight = `${panel().offsetHeight}px`;
    panel().requestFullscreen();
  });
  screen.hidden = !document.fullscreenEnabled;
  describe(screen, words.enter);
  document.addEventListener("fullscreenchange", (event) => {
    if (event.target !== panel()) return;
    describe(screen, inHall() ? words.leave : words.enter);
    // JupyterLab's own keys would add and delete cells out of sight.
    panel().toggleAttribute("data-lm-suppress-shortcuts", inHall());
    if (inHall()) panel().querySelector(CONTROLS)?.focus();
    else {
      setTimeout(() => {
        if (inHall() || !el.isConnected) return;
        panel().parentElement.style.minHeight = "";
        panel().scrollIntoView({ block: "nearest" });
      }, 500);
    }
  }, { signal });
  addEventListener("keydown", (event) => {
    if (!inHall()) return;
    // A click on the picture leaves the focus on the cell, outside the panel.
    const isAstray = !panel().contains(event.target);
    if (pressInHall(panel(), event) || (isAstray && event.key.length === 1)) {
      event.preventDefault();
      event.stopPropagation();
    } else if (isAstray) event.stopPropagation();
  }, { capture: true, signal });

  // Every view of the panel hears the answer, and only the one that asked may save it.
  const view = Math.random();
  const savers = ["png", "xlsx"].map((save) => {
    const button = addButton(el, "save", save.toUpperCase(), () => model.send({ save, view }));
    button.classList.add("heatlab-save");
    describe(button, words[save]);
    return button;
  });
  const enable = () => savers.forEach((button) => (button.disabled = model.get("disabled")));
  enable();
  model.on("change:disabled", enable);
  model.on("msg:custom", (message, [content]) => message.view === view && download(message.name, content));

  let notebook;
  const fold = addButton(el, "code", "", () => {
    const before = el.getBoundingClientRect().top;
    el.closest(".jp-Notebook")?.classList.toggle(FOLDED);
    el.closest(".jp-WindowedPanel-outer")?.scrollBy(0, el.getBoundingClientRect().top - before);
    document.dispatchEvent(new Event(FOLDED));
  });
  fold.classList.add("heatlab-fold");
  function describeFold() {
    notebook = el.closest(".jp-Notebook") ?? notebook;
    describe(fold, notebook?.classList.contains(FOLDED) ? words.unfold : words.fold);
  }
  describeFold();
  document.addEventListener(FOLDED, describeFold, { signal });
  for (const type of ["pointerenter", "focus"]) fold.addEventListener(type, describeFold);

  const keys = Object.assign(document.createElement("div"), { className: "heatlab-keys" });
  for (const textContent of words.keys.split(" · ")) {
    keys.append(Object.assign(document.createElement("span"), { textContent }));
  }
  el.append(keys);
  return () => {
    listening.abort();
    // With the last panel goes the last button that could bring the code back.
    setTimeout(() => notebook?.querySelector(".heatlab-fold") || notebook?.classList.remove(FOLDED));
  };
}

export default { render };

// Shows one stop of one run, and moves between them.

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);

const kKeys = {
  ArrowRight: "forward", ArrowLeft: "back", ArrowDown: "over", ArrowUp: "backOver", o: "out",
  O: "out", Home: "first", End: "last", "]": "nextIteration", "[": "previousIteration",
};
const kMostHistory = 200;
const kMostInline = 3;

// With the fewest digits that read back as the same float, or only a few if `isBrief`.
function numberText(number, isBrief) {
  if (typeof number === "string") return number;
  if (Object.is(number, -0)) return "-0";
  for (let digits = 1; ; ++digits) {
    const short = Number(number.toPrecision(digits));
    if (Math.fround(short) === Math.fround(number) || (isBrief && digits === 4)) return String(short);
  }
}

function numbersText(numbers, type = "", isBrief = false) {
  const parts = numbers.map((number) => type.startsWith("bool") ? String(number !== 0)
                                      : type.includes("int") ? String(number)
                                                             : numberText(number, isBrief));
  return parts.length === 1 ? parts[0] : `(${parts.join(", ")})`;
}

const valueText = (step, isBrief) => numbersText(step.value, step.value_type, isBrief);
const isFinitePart = (number) => typeof number !== "string";

function valueCell(step) {
  const cell = element("td", step.value.every(isFinitePart) ? "" : "bad", valueText(step));
  const isColor = /^(float|half|fixed|min16float)[34]$/.test(step.value_type) &&
                  /col|albedo|tint|diffuse|emiss/i.test(step.name);
  if (isColor && step.value.every(isFinitePart)) {
    const chip = element("span", "chip");
    chip.style.background = `color(${data.is_gamma ? "srgb" : "srgb-linear"} ${step.value.slice(0, 3).join(" ")})`;
    cell.prepend(chip);
  }
  return cell;
}

function valueRow(label, step) {
  const row = element("tr", "", element("td", "", label), valueCell(step));
  row.title = `${step.value_type ?? ""} ${step.name}`;
  return row;
}

function assignmentText(stop, value, isBrief) {
  const text = valueText(value, isBrief);
  if (value.role !== "result") return `${value.name} = ${text}`;
  if (stop.isFolded) return `${value.name}(…) = ${text}`;
  const part = value.name.slice(rootOf(value.name).length);
  return part ? `return ${part} = ${text}` : `return ${text}`;
}

// A stop in a phrase, or in several if it has several values.
function phrasesOf(stop, isBrief) {
  const step = stop.step;
  const values = stop.values.map((value) => assignmentText(stop, value, isBrief));
  switch (step.type) {
    case "value": return values;
    case "call": return [`call ${step.function}`];
    case "branch": return [`${step.keyword} (${valueText(step)})`];
    case "loop_turn": {
      const {loop, leftOut} = stop.loops.at(-1);
      return [`iteration ${step.turn} of ${loop.count}${leftOut ? `, after ${leftOut} that are left out` : ""}`];
    }
    case "loop_end": return [`ended after ${step.turns} ${step.turns === 1 ? "iteration" : "iterations"}`];
    case "sample": return [`sample ${step.property} = ${numbersText(step.result, "", isBrief)}`];
    case "hazard": return [`hazard: ${data.hazards[step.hazard]}`];
    case "nan": return [`NaN made by ${step.operation}`];
    default: return [step.type];
  }
}

const isAlarming = (stop) => ["hazard", "nan"].includes(stop.step.type) ||
                             stop.values.some((value) => !value.value.every(isFinitePart));

function sampleLines(step) {
  return [`at ${numbersText(step.uv)}, lod ${numberText(step.lod)} (${step.lod_source})`,
          `ddx ${numbersText(step.ddx, "", true)}, ddy ${numbersText(step.ddy, "", true)}`,
          ...step.texels.map((texel) => `mip ${texel.level} texel ${texel.x},${texel.y}: ` +
              `${numberText(texel.weight, true)} × ${numbersText(texel.value, "", true)}`)];
}

class Stepper {
  constructor() {
    this.listings = new Map();
    document.title = `${data.title} · Plumbline trace`;
    byId("title").textContent = data.title;
    byId("swatch").hidden = !data.png_color;
    if (data.png_color) byId("swatch").style.background = `rgb(${data.png_color.slice(0, 3).join(" ")})`;
    byId("runs").append(...data.runs.map((run) => element("option", "", run.label)));
    byId("runs").hidden = data.runs.length < 2;
    this.listen();
    const [, run, stop] = location.hash.match(/^#(\d+)-(\d+)$/) ?? [];
    this.openRun(data.runs[run] ? Number(run) : data.chosen, Number(stop ?? 1) - 1);
  }

  listen() {
    byId("runs").onchange = () => this.openRun(byId("runs").selectedIndex, 0);
    byId("slider").oninput = () => this.goTo(Number(byId("slider").value));
    for (const button of document.querySelectorAll("[data-move]")) {
      button.onclick = () => this.move(button.dataset.move);
    }
    document.onkeydown = (event) => {
      const isForBrowser = event.altKey || event.metaKey || event.ctrlKey;
      if (!Object.hasOwn(kKeys, event.key) || event.target === byId("runs")) return;
      if (isForBrowser && !event.getModifierState("AltGraph")) return;
      event.preventDefault();
      this.move(kKeys[event.key]);
    };
    byId("source").onclick = (event) => {
      if (event.target.tagName !== "A") return;
      const line = Number(event.target.parentNode.dataset.line);
      const isThere = (stop) => stop.file === this.file && stop.line === line;
      const way = event.shiftKey ? -1 : 1;
      const start = way > 0 ? -1 : this.timeline.stops.length;
      this.goTo(this.timeline.find(this.at, way, isThere) ?? this.timeline.find(start, way, isThere));
    };
    byId("source").onmouseover = ({target}) => {
      if (target.className !== "name") return;
      target.title = [...this.variables.values(), ...this.run.uniforms ?? []]
          .filter((value) => rootOf(value.name) === target.textContent)
          .map((value) => `${value.name} = ${valueText(value)}`).join("\n");
    };
  }

  openRun(index, at) {
    const run = this.run = data.runs[index];
    this.runIndex = byId("runs").selectedIndex = index;
    this.timeline = new Timeline(run.steps);
    this.file = this.watched = undefined;
    const result = run.color ? ` · gives ${numbersText(run.color)}` : "";
    byId("facts").textContent = run.draw + result;
    byId("slider").max = Math.max(this.timeline.stops.length - 1, 0);
    byId("uniforms").hidden = !run.uniforms?.length;
    byId("uniforms").lastChild.replaceChildren(
        ...(run.uniforms ?? []).map((uniform) => valueRow(uniform.name, uniform)));
    this.showAlerts();
    this.goTo(Math.max(Math.min(at, this.timeline.stops.length - 1), 0));
  }

  showAlerts() {
    const stops = this.timeline.stops;
    const alerts = [];
    const add = (text, test) => {
      const button = element("button", "", text);
      button.disabled = !stops.some(test);
      button.onclick = () => this.goTo(this.timeline.find(this.at, 1, test) ?? stops.findIndex(test));
      alerts.push(button);
    };
    if (this.run.nan_text) add(`NaN ${this.run.nan_text}`, (stop) => stop.step.type === "nan");
    for (const [id, meaning] of Object.entries(data.hazards)) {
      const test = (stop) => stop.step.hazard === id;
      if (stops.some(test) || this.run[id] === true) add(`Hazard: ${meaning}`, test);
    }
    const discards = (stop) => stop.step.type === "discard";
    if (stops.some(discards)) add("Discarded", discards);
    if (this.run.missed_steps) add(`The last ${this.run.missed_steps} steps are left out`, () => false);
    byId("alerts").replaceChildren(...alerts);
  }

  move(name) { this.goTo(this.timeline.destination(name, this.at)); }

  goTo(at) {
    if (at === undefined) return;
    this.at = byId("slider").value = at;
    const count = this.timeline.stops.length;
    const stop = this.timeline.stops[at];
    byId("position").textContent = count > 0 ? `${at + 1} of ${count}` : "no steps";
    for (const button of document.querySelectorAll("[data-move]")) {
      button.disabled = this.timeline.destination(button.dataset.move, at) === undefined;
    }
    this.variables = stop ? this.timeline.variables(at) : new Map();
    this.showSource(stop);
    this.showStep(stop);
    this.showStack(stop);
    this.showVariables(stop);
    // A reload, after the trace has been made again, comes back to the same step.
    clearTimeout(this.timer);
    this.timer = setTimeout(() => location.replace(`#${this.runIndex}-${at + 1}`), 300);
  }

  showSource(stop) {
    const path = stop?.file ?? this.timeline.stops.find((other) => other.file)?.file;
    const file = data.files.find((known) => known.path === path);
    byId("file").textContent = file?.shown ?? path ?? "";
    if (!file) {
      this.file = undefined;
      byId("source").replaceChildren(element("p", "quiet", path
          ? "The page has the source of .shader files only."
          : "All of this shader's code is Unity's. Trace it with --includes to step through that."));
      return;
    }
    if (!this.listings.has(path)) this.listings.set(path, new Listing(file.text));
    const listing = this.listings.get(path);
    if (path !== this.file) {
      const lines = new Set(this.timeline.stops.filter((other) => other.file === path).map((other) => other.line));
      listing.rows.forEach((row, i) => row.classList.toggle("visited", lines.has(i + 1)));
      byId("source").replaceChildren(listing.element);
      this.file = path;
    }
    listing.mark(stop.line, this.inlineNotes(path));
    reveal(byId("source"), listing.current);
  }

  // For each line of the present call, what it last assigned, or else what last happened on it.
  inlineNotes(path) {
    const latest = new Map();
    for (const stop of this.timeline.past(this.at)) {
      if (stop.step.file !== path) continue;
      const others = (latest.get(stop.line) ?? []).filter(
          ({step}) => step.role === "assignment" && step.name !== stop.step.name);
      latest.set(stop.line, [...others.slice(1 - kMostInline), stop]);
    }
    const iteration = this.timeline.stops[this.at].loops.at(-1);
    const notes = new Map();
    for (const [line, stops] of latest) {
      const phrases = stops.flatMap((stop) => phrasesOf(stop, true));
      const text = phrases.slice(0, kMostInline).join(", ") + (phrases.length > kMostInline ? ", …" : "");
      const note = element("span", stops.some(isAlarming) ? "inline bad" : "inline", text);
      const isOfEarlierIteration = stops.at(-1).loops.some((open) => open.loop === iteration?.loop && open !== iteration);
      note.classList.toggle("stale", isOfEarlierIteration);
      notes.set(line, note);
    }
    return notes;
  }

  showStep(stop) {
    const lines = (stop ? phrasesOf(stop, false) : [])
        .map((phrase) => element("p", isAlarming(stop) ? "bad" : "", phrase));
    const more = stop?.step.type === "sample" ? sampleLines(stop.step)
               : stop?.step.type === "nan" ? [this.run.nan_text] : [];
    byId("step").replaceChildren(...lines, ...more.map((line) => element("p", "quiet", line)));
  }

  showStack(stop) {
    const items = [];
    const add = (text, at) => {
      const item = element("li", "link", text);
      item.onclick = () => this.goTo(at);
      items.unshift(item);
    };
    for (let frame = stop?.frame; frame; frame = frame.caller) {
      for (const {loop, iteration, place} of stop.loops.filter((open) => open.loop.frame === frame).reverse()) {
        add(`· iteration ${iteration} of ${loop.count}, of the loop on line ${loop.line}`, loop.iterations[place]);
      }
      const from = frame.site ? `, from line ${frame.site.line}` : "";
      if (frame.call) add(frame.name + from, (frame.site ?? frame.stops[0] ?? stop).index);
    }
    byId("stack").replaceChildren(...items);
  }

  showVariables(stop) {
    byId("variables").replaceChildren(...[...this.variables.values()].map((value) => {
      const row = valueRow(value.name, value);
      row.className = stop.values.includes(value) ? "link current" : "link";
      row.onclick = () => {
        this.watched = this.watched === value.name ? undefined : value.name;
        this.showVariables(stop);
        byId("history").scrollIntoView({block: "nearest"});
      };
      return row;
    }));
    this.showHistory(stop && this.watched ? this.timeline.history(this.at, this.watched) : []);
  }

  showHistory(entries) {
    byId("history").hidden = entries.length === 0;
    const [heading, box] = byId("history").children;
    heading.textContent = `History of ${this.watched}`;
    const now = entries.findLastIndex(({stop}) => stop.index <= this.at);
    const first = Math.max(now - kMostHistory / 2, 0);
    const rows = entries.slice(first, first + kMostHistory).map(({stop, value}, i) => {
      const iteration = stop.loops.at(-1)?.iteration;
      const row = valueRow(`line ${value.line}${iteration ? `, iteration ${iteration}` : ""}`, value);
      row.className = first + i === now ? "link current" : "link";
      row.onclick = () => this.goTo(stop.index);
      return row;
    });
    box.firstChild.replaceChildren(...rows);
    reveal(box, rows[now - first]);
  }
}

new Stepper();

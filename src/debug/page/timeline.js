// One run's steps as stops to move between. A stop is one step, or a few that belong together:
// a function's arguments, or the members of a struct.

const rootOf = (name) => name.split(/[.[]/)[0];

class Timeline {
  constructor(steps) {
    this.stops = [];
    this.frame = {name: "", depth: 0, stops: []};  // One call.
    this.loops = [];                               // The open ones, from the outermost.
    this.folded = [];                              // For each open call, whether it is.
    for (const step of steps) this.read(step);
  }

  read(step) {
    const last = this.stops.at(-1);
    if (last && Timeline.continues(last, step)) return last.values.push(step);
    switch (step.type) {
      case "call": return this.enter(step);
      case "return":
        if (!this.folded.pop()) this.frame = this.frame.caller;
        return;
      case "loop_turn": this.beginIteration(step); break;
      case "loop_end": this.loops = this.loops.slice(0, step.turns > 0 ? -1 : undefined); break;
    }
    this.addStop(step);
  }

  enter(call) {
    this.folded.push(call.folded);
    if (call.folded) return;
    const caller = this.frame;
    const site = caller.call ? this.addStop(call) : undefined;
    this.frame = {name: call.function, depth: caller.depth + 1, stops: [], caller, call, site};
  }

  beginIteration(step) {
    const isFirst = step.turn === 1;
    const loop = isFirst ? {frame: this.frame, line: step.line, iterations: [], count: 0}
                         : this.loops.at(-1).loop;
    const open = {loop, iteration: step.turn, place: loop.iterations.length, leftOut: step.turn - loop.count - 1};
    this.loops = [...this.loops.slice(0, isFirst ? undefined : -1), open];
    loop.iterations.push(this.stops.length);
    loop.count = step.turn;
  }

  addStop(step) {
    // A step without a line, such as a hazard in the output, stays where the last one was.
    const last = step.line ? undefined : this.stops.at(-1);
    const {file, line} = last ?? step;
    const {frame} = last ?? this;
    const stop = {index: this.stops.length, step, file, line, frame, loops: this.loops,
                  isFolded: this.folded.at(-1), values: step.type === "value" ? [step] : []};
    frame.stops.push(stop);
    this.stops.push(stop);
    return stop;
  }

  static continues(stop, step) {
    if (step.type !== "value") return false;
    if (step.role === "argument") return stop.step.role === "argument";
    const first = stop.step;
    return first.type === "value" && first.role === step.role && first.line === step.line &&
           first.file === step.file && rootOf(first.name) === rootOf(step.name) &&
           step.name !== rootOf(step.name) && stop.values.every((old) => old.name !== step.name);
  }

  // The first stop after `at`, or before it for a `way` of -1, that passes the test.
  find(at, way, test) {
    for (let i = at + way; i >= 0 && i < this.stops.length; i += way) {
      if (test(this.stops[i])) return i;
    }
    return undefined;
  }

  // Where a move leads, or undefined if nowhere.
  destination(move, at) {
    const here = this.stops[at];
    if (!here) return undefined;
    const isOutside = (stop) => !Timeline.isWithin(stop.frame, here.frame);
    const isNotDeeper = (stop) => stop.frame === here.frame || isOutside(stop);
    const open = here.loops.at(-1);
    switch (move) {
      case "first": return at > 0 ? 0 : undefined;
      case "last": return at < this.stops.length - 1 ? this.stops.length - 1 : undefined;
      case "forward": return this.find(at, 1, () => true);
      case "back": return this.find(at, -1, () => true);
      case "over": return this.find(at, 1, isNotDeeper);
      case "backOver": return this.find(at, -1, isNotDeeper);
      case "out": return this.find(at, 1, isOutside);
      case "nextIteration":
        return open?.loop.iterations[open.place + 1] ??
               this.find(at, 1, (stop) => stop.step.type === "loop_turn");
      case "previousIteration":
        return open?.loop.iterations[open.place - 1] ??
               this.find(at, -1, (stop) => stop.step.type === "loop_turn");
    }
  }

  static isWithin(frame, outer) {
    while (frame && frame.depth > outer.depth) frame = frame.caller;
    return frame === outer;
  }

  // What has happened in the stop's own call, up to and with the stop.
  past(at) {
    return this.stops[at].frame.stops.filter((stop) => stop.index <= at);
  }

  // The latest value step of each variable in the stop's call, by name.
  variables(at) {
    const latest = new Map();
    for (const stop of this.past(at)) {
      for (const value of stop.values) {
        if (value.role !== "result") latest.set(value.name, value);
      }
    }
    return latest;
  }

  // Every value that the variable has in the stop's call, later ones too.
  history(at, name) {
    return this.stops[at].frame.stops.flatMap((stop) => stop.values
        .filter((value) => value.name === name && value.role !== "result")
        .map((value) => ({stop, value})));
  }
}


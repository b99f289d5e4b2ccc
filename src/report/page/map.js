// The part of the axis in view, and the ways to move it.

class View {
  constructor(model) {
    this.extent = model.extent;
    this.leastSpan = Math.min(model.inBases ? 50 : 1, model.extent);
    Object.assign(this, { from: 0, span: model.extent, width: 1 });
  }

  get to() { return this.from + this.span; }
  x(at) { return ((at - this.from) * this.width) / this.span; }
  at(x) { return this.from + (x * this.span) / this.width; }

  // Puts the point `at` a `share` of the way across, as far as the ends of the axis allow.
  set(at, span, share) {
    this.span = clamp(span, this.leastSpan, this.extent);
    this.from = clamp(at - share * this.span, 0, this.extent - this.span);
  }
}

class ContigMap {
  // `onPick` is told of a click on a clone, or with -1 of one beside them.
  constructor(model, onPick) {
    Object.assign(this, { model, onPick, canvas: byId("map"), view: new View(model) });
    this.tracks = new Tracks(this.canvas, model, this.view);
    this.selection = null;
    this.listenToPointer();
    this.listenToKeys();
    byId("zoom-in").onclick = () => this.zoom(0.5);
    byId("zoom-out").onclick = () => this.zoom(2);
    byId("zoom-all").onclick = () => this.show(0, model.extent);
    new ResizeObserver(() => this.redraw()).observe(byId("stage"));
    matchMedia("(prefers-color-scheme: dark)").onchange = () => this.redraw();
    this.draw();
  }

  draw() {
    this.view.width = Math.max(this.canvas.clientWidth - GUTTER, 1);
    this.tracks.draw(this.selection);
    byId("place").textContent = this.placeText();
  }

  // However many events ask for it, the map is drawn once a frame.
  redraw() {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = null;
      this.draw();
    });
  }

  placeText() {
    const { model, view } = this, { name, count } = model.contigs;
    if (!count) return "no clone is placed";
    const [first, start] = model.locate(view.from), [last, end] = model.locate(view.to);
    if (first === last) return `${name[first]}:${rangeText(start, end)}`;
    return `${model.pointText(view.from)} to ${model.pointText(view.to)}`;
  }

  move(at, span = this.view.span, share = 0.5) {
    this.view.set(at, span, share);
    byId("tip").hidden = true;
    this.redraw();
  }

  show(from, to) {
    this.move((from + to) / 2, to - from);
  }

  showContig(c, start = 0, end = Infinity) {
    const { offset, length } = this.model.contigs;
    this.show(offset[c] + Math.min(start, length[c]), offset[c] + Math.min(end, length[c]));
  }

  zoom(factor, x = this.view.width / 2) {
    this.move(this.view.at(x), this.view.span * factor, x / this.view.width);
  }

  pointOf(event) {
    const { left, top } = this.canvas.getBoundingClientRect();
    return [event.clientX - left - GUTTER, event.clientY - top];
  }

  listenToPointer() {
    const { canvas, view } = this;
    let drag = null;
    canvas.onpointerdown = (event) => {
      if (event.button) return;
      const [x, y] = this.pointOf(event);
      drag = { x, at: view.at(x), moved: false, overview: y < this.tracks.at.arcs.top };
      canvas.setPointerCapture(event.pointerId);
    };
    canvas.onpointermove = (event) => {
      const [x, y] = this.pointOf(event);
      if (!drag) return this.hover(x, y);
      drag.moved ||= Math.abs(x - drag.x) > 3;
      if (drag.overview) this.move((x / view.width) * view.extent);
      else if (drag.moved) this.move(drag.at, view.span, x / view.width);
    };
    canvas.onpointerup = (event) => {
      const [x, y] = this.pointOf(event);
      if (drag?.overview) this.move((x / view.width) * view.extent);
      else if (drag && !drag.moved) this.targetAt(x, y)?.act?.();
      drag = null;
    };
    canvas.onpointercancel = () => (drag = null);
    canvas.onpointerleave = () => (byId("tip").hidden = true);
    canvas.ondblclick = (event) => this.zoom(event.shiftKey ? 3 : 1 / 3, this.pointOf(event)[0]);
    canvas.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
  }

  // A plain turn of the wheel is left to scroll the page. A pinch arrives with the Ctrl key.
  wheel(event) {
    const { view } = this, pixels = event.deltaMode ? 30 : 1;
    if (event.ctrlKey || event.metaKey)
      this.zoom(Math.exp(clamp(event.deltaY * pixels, -40, 40) / 100), this.pointOf(event)[0]);
    else if (Math.abs(event.deltaX) > Math.abs(event.deltaY))
      this.move(view.at(view.width / 2 + event.deltaX * pixels));
    else return;
    event.preventDefault();
  }

  listenToKeys() {
    const { view } = this, pan = (share) => this.move(view.from + share * view.span);
    const actions = {
      "+": () => this.zoom(0.5),
      "=": () => this.zoom(0.5),
      "-": () => this.zoom(2),
      ArrowLeft: () => pan(0.25),
      ArrowRight: () => pan(0.75),
      Home: () => this.show(0, view.extent),
      Escape: () => this.onPick(-1),
    };
    this.canvas.onkeydown = (event) => {
      if (!actions[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      actions[event.key]();
    };
  }

  // What lies at a point: the lines of its tip, and what a click on it does.
  targetAt(x, y) {
    const { model, tracks, view } = this, at = view.at(x);
    if (x < 0 || !model.contigs.count) return null;
    switch (tracks.trackAt(y)) {
      case "arcs":
        return this.bundleTarget(tracks.strokeAt(tracks.bundles, x, y), at);
      case "contigs":
        return { lines: [model.pointText(at)], act: () => this.showContig(model.contigAt(at)) };
      case "links":
        return this.linkTarget(tracks.strokeAt(tracks.linkPaths, x, y), at);
      case "depth":
        return this.weakTarget(tracks.weakPointAt(x)) ??
          { lines: [`depth ${grouped(model.depthAt(at))}`, model.pointText(at)] };
      case "missing": {
        const count = tracks.missingIn(Math.floor(x / MISSING_BIN_PIXELS));
        return { lines: [counted(count, "missing overlap"), `near ${model.pointText(at)}`] };
      }
      case "clones": {
        const row = tracks.rowAt(x, y), clone = row < 0 ? -1 : model.layout.clone[row];
        const lines = row < 0 ? null : [model.names[clone], model.rowText(row)];
        return { lines, act: () => this.onPick(clone) };
      }
      default:
        return null;
    }
  }

  // Shows a few clones' length on each side of a position.
  showPoint(c, position) {
    const { offset, covered, clones } = this.model.contigs;
    this.move(offset[c] + position, (6 * covered[c]) / clones[c] || 1);
  }

  weakTarget(point) {
    if (!point) return null;
    const { weakest, weakestAt } = this.model.contigs, c = point.contig;
    const heading = `weakest point: spanned by ${counted(weakest[c], "clone")}`;
    const lines = [heading, this.model.pointText(point.at)];
    return { lines, act: () => this.showPoint(c, weakestAt[c]) };
  }

  // A click goes to the farther end.
  linkTarget(found, at) {
    if (!found) return null;
    const from = this.model.links.from[found.link], to = this.model.links.to[found.link];
    const end = Math.abs(from - at) > Math.abs(to - at) ? from : to;
    return { lines: linkFacts(this.model, found.link), act: () => this.move(end) };
  }

  // A click goes to the end that is out of view, or else to the nearer one.
  bundleTarget(bundle, at) {
    if (!bundle) return null;
    const { model, view } = this, { left, right, count } = bundle, { contigs } = model;
    const nearer = at - left < right - at ? left : right;
    const end = left < view.from ? left : right > view.to ? right : nearer;
    const c = model.contigAt(end), typical = contigs.covered[c] / contigs.clones[c] || 0;
    const span = Math.min(view.span, Math.max(8 * typical, view.span / 50));
    const places = `near ${model.pointText(left)} and ${model.pointText(right)}`;
    return { lines: [counted(count, "false overlap"), places], act: () => this.move(end, span) };
  }

  hover(x, y) {
    const target = this.targetAt(x, y), tip = byId("tip");
    tip.hidden = !target?.lines;
    this.canvas.classList.toggle("pointing", Boolean(target?.lines && target.act));
    if (tip.hidden) return;
    const [heading, ...rest] = target.lines;
    tip.replaceChildren(element("div", {}, nameText(heading)), ...rest.map(quietText));
    const room = this.canvas.clientWidth - tip.offsetWidth;
    tip.style.left = `${clamp(x + GUTTER + 12, 0, room)}px`;
    tip.style.top = `${y + 18}px`;
  }
}

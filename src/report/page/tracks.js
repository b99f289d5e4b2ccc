// Draws the tracks of the map, and says what lies at a point of them.

const GUTTER = 108; // left of the tracks, for their titles; x counts from its right edge
const FONT = "system-ui, Helvetica, Arial, sans-serif";
const MISSING_BIN_PIXELS = 3, LEAST_MISSING_SCALE = 4;
const TILING_LANE = 13, MOST_LANE = 15, LEAST_LABELLED_LANE = 8.5;
const HEADROOM = 3; // a track shows up to this many times its usual value, and cuts off the rest
const LANES_A_DEPTH = 1.25; // gaps in the lanes make a pile this much taller than its depth
const WEAK_MARK = 5; // half the width of the mark of a weak point

// The top of a scale: the greatest value, unless that would flatten the others.
function scaleFor(values, least) {
  const sorted = Float64Array.from(values).filter((value) => value > 0).sort();
  if (!sorted.length) return least;
  const usual = sorted[Math.floor(0.75 * (sorted.length - 1))];
  return Math.max(Math.min(sorted.at(-1), HEADROOM * usual), least);
}

// Each track's height, and the space above it.
function stackTracks(model) {
  const sizes = {
    overview: [10, 2],
    arcs: [model.falsePairs.count ? 170 : 30, 10],
    contigs: [38, 0],
    links: model.links.count ? [44, 2] : [0, 0],
    depth: [70, 8],
    missing: [model.missingPairs.count ? 34 : 26, 12],
    clones: [330, 12],
  };
  const tracks = {};
  let bottom = 0;
  for (const [name, [height, space]] of Object.entries(sizes)) {
    bottom += space + height;
    tracks[name] = { top: bottom - height, bottom, height };
  }
  return tracks;
}

class Tracks {
  constructor(canvas, model, view) {
    Object.assign(this, { canvas, model, view, at: stackTracks(model) });
    this.pen = canvas.getContext("2d");
    this.height = this.at.clones.bottom;
    canvas.style.height = `${this.height}px`;
  }

  // `selection` is null, or a clone with its false and missing partners.
  draw(selection) {
    const { canvas, pen, view } = this, style = getComputedStyle(canvas);
    const colours = {};
    this.colour = (name) => (colours[name] ??= style.getPropertyValue(`--${name}`));
    canvas.width = Math.round((view.width + GUTTER) * devicePixelRatio);
    canvas.height = Math.round(this.height * devicePixelRatio);
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.translate(GUTTER, 0);
    pen.textBaseline = "middle";
    this.clipped("overview", "", () => this.drawOverview());
    this.clipped("arcs", "False overlaps", () => this.drawArcs(selection));
    this.clipped("contigs", "Contigs", () => this.drawContigs());
    if (this.model.links.count) this.clipped("links", "Links", () => this.drawLinks());
    this.clipped("depth", "Depth", () => this.drawDepth());
    this.clipped("missing", "Missing", () => this.drawMissing());
    this.clipped("clones", "Clones", () => this.drawClones(selection));
  }

  // `drawTrack` may return lines to go under the title.
  clipped(name, title, drawTrack) {
    const { pen } = this, { top, height } = this.at[name];
    pen.save();
    pen.beginPath();
    pen.rect(0, top, this.view.width, height);
    pen.clip();
    const notes = drawTrack() ?? [];
    pen.restore();
    this.write(title, -GUTTER, top + 8, "ink", "600 11px");
    notes.forEach((note, i) => this.write(note, -GUTTER, top + 22 + 13 * i, "quiet"));
  }

  write(text, x, y, colour, font = "11px", room = Infinity) {
    const { pen } = this;
    pen.font = `${font} ${FONT}`;
    pen.fillStyle = this.colour(colour);
    if (pen.measureText(text).width > room) return false;
    pen.fillText(text, x, y);
    return true;
  }

  box(colour, x, y, width, height) {
    this.pen.fillStyle = this.colour(colour);
    this.pen.fillRect(x, y, width, height);
  }

  drawOverview() {
    const { view } = this, { top, height } = this.at.overview;
    const scale = view.width / this.model.extent, width = Math.max(view.span * scale, 4);
    this.box("rule", 0, top + 3, view.width, height - 6);
    if (view.span < this.model.extent)
      this.box("tiling", Math.min(view.from * scale, view.width - width), top, width, height);
  }

  drawArcs(selection) {
    const { pen, view, model } = this;
    const path = (p, q) =>
      arcPath(Math.min(p, q), Math.max(p, q), view, model.extent, this.at.arcs);
    const { bundles, inView, drawn } = bundleArcs(model.falsePairs, view, model.extent);
    // Only an arc with a fair share of all is bold, so scattered noise stays a haze.
    const bold = Math.max(bundles.at(-1)?.count ?? 0, drawn / 20, 8), faint = bundles.length > 100;
    pen.strokeStyle = this.colour("false");
    for (const bundle of bundles) {
      const weight = Math.sqrt(bundle.count / bold);
      pen.globalAlpha = faint ? 0.04 + 0.76 * weight : 0.2 + 0.6 * weight;
      pen.lineWidth = 0.5 + 2.2 * weight;
      pen.stroke((bundle.path = path(bundle.left, bundle.right)));
    }
    this.bundles = bundles;
    const own = model.middleOf[selection?.clone];
    Object.assign(pen, { globalAlpha: 0.7, lineWidth: 1, strokeStyle: this.colour("ink") });
    if (own >= view.from && own < view.to)
      for (const other of selection.falsePartners.slice(0, MOST_ARCS))
        pen.stroke(path(own, model.middleOf[other]));
    return [`${grouped(inView)} in view`, drawn < inView ? `${percent(drawn, inView)} drawn` : ""];
  }

  drawContigs() {
    const { view, model } = this, { contigs } = model, { top } = this.at.contigs;
    const last = model.contigAt(view.to);
    for (let c = model.contigAt(view.from), painted = -1; c <= last && c < contigs.count; c++) {
      const x0 = Math.max(view.x(contigs.offset[c]), 0);
      const x1 = Math.min(view.x(contigs.offset[c] + contigs.length[c]), view.width);
      if (x1 <= painted || x1 < 0) continue;
      painted = Math.max(x1, x0 + 1);
      this.box(contigs.concerns[c] ? "false" : "contig", x0, top, painted - x0, 18);
      if (x1 - x0 < 24) continue;
      const name = contigs.name[c], size = lengthText(contigs.length[c], model.inBases);
      const fits = (text) => this.write(text, x0 + 5, top + 10, "card", "600 11px", x1 - x0 - 8);
      const facts = [...(contigs.circular[c] ? ["circular"] : []), ...concernsOf(model, c)];
      [[name, size, ...facts].join("  ·  "), name].some(fits);
      this.drawRuler(c, x1);
    }
  }

  drawRuler(c, rightEdge) {
    const { view, model } = this, { top } = this.at.contigs, offset = model.contigs.offset[c];
    const step = roundUp((90 * view.span) / view.width);
    const [bases, unit] = model.inBases ? baseUnit(step * 10) : [1, ""];
    const first = Math.max(Math.ceil((view.from - offset) / step), 0);
    for (let tick = first, x; (x = view.x(offset + tick * step)) < rightEdge; tick++) {
      const label = tick ? `${grouped((tick * step) / bases)} ${unit}` : "0";
      this.box("quiet", Math.round(x), top + 18, 1, 6);
      this.write(label, x + 4, top + 29, "quiet", "11px", rightEdge - x - 6);
    }
  }

  // A link hangs from the two ends that it joins.
  drawLinks() {
    const { pen, view } = this, { links } = this.model, { top, height } = this.at.links;
    const inView = (at) => at >= view.from - SLACK && at <= view.to + SLACK;
    let count = 0;
    this.linkPaths = [];
    Object.assign(pen, { strokeStyle: this.colour("tiling"), lineWidth: 1.5 });
    for (let i = 0; i < links.count; i++) {
      if (!(inView(links.from[i]) || inView(links.to[i])) || ++count > MOST_ARCS) continue;
      const [x0, x1] = [links.from[i], links.to[i]].map((at) =>
        clamp(view.x(at), -view.width, 2 * view.width));
      const half = Math.max(Math.abs(x1 - x0) / 2, 2), path = new Path2D();
      const drop = (height - 2) * clamp(Math.sqrt((2 * half) / view.width), 0.25, 1);
      path.ellipse((x0 + x1) / 2, top, half, drop, 0, 0, Math.PI);
      pen.stroke(path);
      this.linkPaths.push({ link: i, path });
    }
    return [`${grouped(count)} in view`];
  }

  // Bars of equal width, with `most` at the top of the track. One that is cut off gets a cap.
  drawBars(colour, values, most, { top, bottom, height }) {
    const { pen } = this, width = this.view.width / values.length;
    pen.beginPath();
    pen.moveTo(0, bottom);
    values.forEach((value, i) => {
      const y = bottom - (value > 0 ? clamp((value / most) * height, 1, height) : 0);
      pen.lineTo(i * width, y);
      pen.lineTo((i + 1) * width, y);
    });
    pen.lineTo(this.view.width, bottom);
    pen.fillStyle = this.colour(colour);
    pen.fill();
    values.forEach((value, i) => {
      if (value > most * (1 + 1e-9)) this.box("ink", i * width, top, width, 3);
    });
  }

  drawWeakPoints() {
    const { pen, view } = this, { top } = this.at.depth;
    pen.globalAlpha = 1;
    pen.fillStyle = this.colour("false");
    pen.beginPath();
    for (const { at } of this.model.weakPoints) {
      if (at < view.from || at > view.to) continue;
      pen.moveTo(view.x(at), top + 2 * WEAK_MARK);
      pen.lineTo(view.x(at) - WEAK_MARK, top);
      pen.lineTo(view.x(at) + WEAK_MARK, top);
    }
    pen.fill();
  }

  // The least depth of a pixel is darker than its mean, so a thin spot shows at any scale.
  drawDepth() {
    const { pen, view } = this, track = this.at.depth;
    const { mean, least } = this.model.depthProfile(view.from, view.to, Math.ceil(view.width));
    const peak = scaleFor(mean, 1) * (1 - 1e-9), step = 2 * roundUp(peak / 20);
    const most = Math.ceil(peak / step) * step;
    for (const y of [track.top, track.top + track.height / 2])
      this.box("rule", 0, y, view.width, 1);
    pen.globalAlpha = 0.4;
    this.drawBars("depth", mean, most, track);
    pen.globalAlpha = 0.75;
    this.drawBars("depth", least, most, track);
    this.drawWeakPoints();
    this.depthScale = most;
    const highest = Math.round(Math.max(...mean));
    return [`0 to ${grouped(most)}×`, highest > most ? `peak ${grouped(highest)}×` : ""];
  }

  missingIn(bin) {
    const { view, model } = this, bins = Math.ceil(view.width / MISSING_BIN_PIXELS);
    const before = (edge) =>
      firstAbove(model.missingAt, view.from + (edge * view.span) / bins - SLACK);
    return before(bin + 1) - before(bin);
  }

  drawMissing() {
    const track = this.at.missing, length = Math.ceil(this.view.width / MISSING_BIN_PIXELS);
    const counts = Array.from({ length }, (_, bin) => this.missingIn(bin));
    this.box("rule", 0, track.bottom - 1, this.view.width, 1);
    this.drawBars("missing", counts, scaleFor(counts, LEAST_MISSING_SCALE), track);
    return [`${grouped(counts.reduce((sum, count) => sum + count))} in view`];
  }

  // Calls `visit` for each piece in view.
  eachPiece(visit) {
    const { pieces } = this.model, { from, to } = this.view;
    for (let i = firstAbove(pieces.reach, from); i < pieces.count && pieces.start[i] < to; i++)
      if (pieces.end[i] > from) visit(i);
  }

  // Shares the track's height among the lanes in view: first those of the tiling path.
  // Lanes far beyond the scale of the depth fall off the track.
  // Returns how many clones are in view.
  fitLanes() {
    const { pieces, layout } = this.model, track = this.at.clones, used = [0, 0];
    let inView = 0;
    this.eachPiece((i) => {
      const tiling = layout.tiling[pieces.row[i]];
      used[tiling] = Math.max(used[tiling], pieces.lane[i] + 1);
      // A clone in two pieces counts once: by the second if that is in view.
      const start = this.startOfRow(pieces.row[i]);
      if (pieces.start[i] === start || start >= this.view.to) inView++;
    });
    const tilingPitch = Math.min(TILING_LANE, track.height / 4 / used[1]);
    const below = track.top + used[1] * tilingPitch + 5;
    const room = track.bottom - below;
    const shown = Math.min(used[0], Math.max(LANES_A_DEPTH * this.depthScale, room / MOST_LANE));
    const pitch = [Math.min(MOST_LANE, room / shown), tilingPitch];
    this.lanes = { top: [below, track.top], pitch, cut: shown < used[0] };
    return inView;
  }

  startOfRow(row) {
    const { layout, contigs } = this.model;
    return contigs.offset[layout.contig[row]] + layout.start[row];
  }

  shapeOf(piece) {
    const { pieces, layout } = this.model, { view, lanes } = this, row = pieces.row[piece];
    const pitch = lanes.pitch[layout.tiling[row]];
    const x0 = Math.max(view.x(pieces.start[piece]), -MOST_LANE);
    const x1 = Math.min(view.x(pieces.end[piece]), view.width + MOST_LANE);
    const y = lanes.top[layout.tiling[row]] + pieces.lane[piece] * pitch;
    const height = Math.max(pitch > 3 ? pitch - 1 : pitch, 1);
    return { row, x0, x1: Math.max(x1, x0 + 1), y, height };
  }

  // With room, a clone points along its strand and bears its name.
  drawClone({ row, x0, x1, y, height }, colour) {
    const { pen, model } = this, point = height / 2;
    if (x1 - x0 < 12 || height < 4 || !model.inBases) {
      this.box(colour, x0, y, x1 - x0, height);
    } else {
      const [tail, head, neck] =
        model.layout.reverse[row] ? [x1, x0, x0 + point] : [x0, x1, x1 - point];
      pen.beginPath();
      for (const [x, down] of [[tail, 0], [neck, 0], [head, point], [neck, height], [tail, height]])
        pen.lineTo(x, y + down);
      pen.fillStyle = this.colour(colour);
      pen.fill();
    }
    if (height + 1 < LEAST_LABELLED_LANE || x1 - x0 < 40) return;
    const name = model.names[model.layout.clone[row]], left = Math.max(x0, 0) + 7;
    const ink = colour === "redundant" || colour === "unsure" ? "ink" : "card";
    const font = `${Math.min(Math.floor(height), 10)}px`;
    const room = Math.min(x1, this.view.width) - left - 6;
    const fits = (text) => this.write(text, left, y + point + 0.5, ink, font, room);
    // Reads of one run differ at the end of their names.
    [name, `…${name.slice(-18)}`].some(fits);
  }

  // A clone that would add no pixel is skipped. Those that stand out are drawn last.
  drawClones(selection) {
    const { pieces, layout } = this.model, { view } = this, inView = this.fitLanes();
    const marks = selection?.marks, special = [];
    const painted = new Float64Array(this.height + 1).fill(-Infinity); // by row of pixels
    this.eachPiece((i) => {
      const row = pieces.row[i], tiling = layout.tiling[row], mark = marks?.get(layout.clone[row]);
      if (mark || !layout.score[row]) special.push([i, mark]);
      const line = (this.lanes.top[tiling] + pieces.lane[i] * this.lanes.pitch[tiling]) | 0;
      if (line > this.height || view.x(pieces.end[i]) <= painted[line]) return;
      const shape = this.shapeOf(i);
      painted[line] = shape.x1;
      this.drawClone(shape, tiling ? "tiling" : "redundant");
    });
    for (const [i, mark] of special) this.drawClone(this.shapeOf(i), mark ?? "unsure");
    return [`${grouped(inView)} in view`, this.lanes.cut ? "deep piles cut off" : ""];
  }

  trackAt(y) {
    return Object.keys(this.at).find((name) => y >= this.at[name].top && y < this.at[name].bottom);
  }

  // The last of the shapes whose path passes near the point.
  strokeAt(shapes, x, y) {
    const { pen } = this;
    pen.save();
    pen.resetTransform();
    pen.lineWidth = 6;
    const found = shapes.findLast(({ path }) => pen.isPointInStroke(path, x, y));
    pen.restore();
    return found;
  }

  weakPointAt(x) {
    return this.model.weakPoints.find(({ at }) => Math.abs(this.view.x(at) - x) <= WEAK_MARK);
  }

  // The row of the layout that is drawn at the point, or -1.
  rowAt(x, y) {
    const { pieces } = this.model, from = this.view.at(x - 1), to = this.view.at(x + 1);
    for (let i = firstAbove(pieces.reach, from); i < pieces.count && pieces.start[i] < to; i++) {
      const shape = pieces.end[i] > from && this.shapeOf(i);
      if (shape && y >= shape.y && y < shape.y + shape.height + 1) return shape.row;
    }
    return -1;
  }
}

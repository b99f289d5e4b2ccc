// The result on one axis: the contigs end to end, so that an arc can join any two clones.

const SLACK = 1e-3; // of a base or rank: more than rounding moves a point of the axis

// The first index of a sorted array whose value is above `value`.
function firstAbove(sorted, value) {
  let low = 0, high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}

// Lanes in a tree of minima, which finds the first free one in logarithmic time.
class Lanes {
  constructor(most) {
    this.leaves = 2 ** Math.ceil(Math.log2(most + 1));
    this.freeFrom = new Float64Array(2 * this.leaves);
  }

  take(start, end) {
    const tree = this.freeFrom;
    let node = 1;
    while (node < this.leaves) node = tree[2 * node] <= start ? 2 * node : 2 * node + 1;
    const lane = node - this.leaves;
    tree[node] = end;
    while ((node >>= 1)) tree[node] = Math.min(tree[2 * node], tree[2 * node + 1]);
    return lane;
  }
}

class Model {
  constructor(result) {
    Object.assign(this, result);
    this.placeContigs();
    this.indexClones();
    this.cutPieces();
    this.packPieces();
    this.placeEdits();
    placeAudit(this);
  }

  // The gaps take a small share of the axis, however many contigs there are.
  placeContigs() {
    const { contigs } = this, total = this.summary.contigs.total_length;
    const gap = total * Math.min(0.005, 0.05 / contigs.count);
    contigs.offset = new Float64Array(contigs.count);
    let next = 0;
    for (let c = 0; c < contigs.count; c++) {
      contigs.offset[c] = next;
      next += contigs.length[c] + gap;
    }
    this.extent = Math.max(next - gap, 0) || 1;
  }

  indexClones() {
    const { layout, outliers, contigs } = this;
    this.rowOf = new Int32Array(this.names.length).fill(-1);
    this.outlierOf = this.rowOf.slice();
    this.middleOf = new Float64Array(this.names.length).fill(NaN);
    contigs.clones = new Uint32Array(contigs.count);
    contigs.covered = new Float64Array(contigs.count);
    for (let row = 0; row < layout.count; row++) {
      const c = layout.contig[row], middle = (layout.start[row] + layout.end[row]) / 2;
      this.rowOf[layout.clone[row]] = row;
      this.middleOf[layout.clone[row]] = contigs.offset[c] + (middle % contigs.length[c]);
      contigs.clones[c]++;
      contigs.covered[c] += layout.end[row] - layout.start[row];
    }
    outliers.firstBreak = new Uint32Array(outliers.count + 1);
    for (let i = 0; i < outliers.count; i++) {
      this.outlierOf[outliers.clone[i]] = i;
      outliers.firstBreak[i + 1] = outliers.firstBreak[i] + outliers.breaks[i];
    }
  }

  // A clone is one piece of the axis, or two if it crosses the origin of a circle.
  // The pieces come out in order of start.
  cutPieces() {
    const { layout, contigs } = this, rows = [], starts = [], ends = [];
    for (let c = 0, first = 0; c < contigs.count; first += contigs.clones[c++]) {
      const length = contigs.length[c], last = first + contigs.clones[c];
      const add = (row, start, end) => {
        rows.push(row);
        starts.push(contigs.offset[c] + Math.min(start, length));
        ends.push(contigs.offset[c] + clamp(end, Math.min(start, length), length));
      };
      for (let row = first; contigs.circular[c] && row < last; row++)
        if (layout.end[row] > length) add(row, 0, layout.end[row] - length);
      for (let row = first; row < last; row++) add(row, layout.start[row], layout.end[row]);
    }
    const start = Float64Array.from(starts), end = Float64Array.from(ends);
    this.pieces = { count: rows.length, row: rows, start, end, sortedEnd: end.slice().sort() };
  }

  // The tiling path has lanes of its own. reach[i] is the last end of the pieces up to i.
  packPieces() {
    const { pieces, layout } = this, lanes = [new Lanes(pieces.count), new Lanes(pieces.count)];
    pieces.lane = new Uint32Array(pieces.count);
    pieces.reach = new Float64Array(pieces.count);
    for (let i = 0, reach = 0; i < pieces.count; i++) {
      const start = pieces.start[i], end = pieces.end[i], tiling = layout.tiling[pieces.row[i]];
      const margin = tiling ? 0 : (end - start) / 50; // sets neighbours in a lane apart
      pieces.lane[i] = lanes[tiling].take(start, end + margin);
      pieces.reach[i] = reach = Math.max(reach, end);
    }
  }

  // A false overlap joins the middles of its clones. A missing one lies where the later starts.
  placeEdits() {
    const { falsePairs, missingPairs, layout, contigs, rowOf, middleOf } = this;
    falsePairs.from = falsePairs.a.map((clone) => middleOf[clone]);
    falsePairs.to = falsePairs.b.map((clone) => middleOf[clone]);
    this.missingAt = missingPairs.a.map((clone, i) => {
      const p = rowOf[clone], q = rowOf[missingPairs.b[i]];
      const earlier = Math.min(p, q), later = Math.max(p, q);
      if (earlier < 0) return Infinity;
      const row = layout.start[later] < layout.end[earlier] ? later : earlier;
      return contigs.offset[layout.contig[row]] + layout.start[row];
    }).sort();
  }

  depthAt(at) {
    return firstAbove(this.pieces.start, at) - firstAbove(this.pieces.sortedEnd, at);
  }

  // The mean and the least depth in each of `bins` equal parts of a range, in one sweep.
  depthProfile(from, to, bins) {
    const { start, sortedEnd, count } = this.pieces, step = (to - from) / bins;
    const mean = new Float64Array(bins), least = new Float64Array(bins).fill(Infinity);
    let opened = firstAbove(start, from), closed = firstAbove(sortedEnd, from);
    for (let bin = 0, at = from; bin < bins; bin++) {
      for (const edge = from + (bin + 1) * step; at < edge;) {
        const opens = opened < count ? start[opened] : Infinity;
        const closes = closed < count ? sortedEnd[closed] : Infinity;
        const next = Math.min(opens, closes, edge);
        mean[bin] += ((opened - closed) * (next - at)) / step;
        if (next > at) least[bin] = Math.min(least[bin], opened - closed);
        if (next === opens) opened++;
        else if (next === closes) closed++;
        at = next;
      }
    }
    return { mean, least };
  }

  contigAt(at) {
    return Math.max(firstAbove(this.contigs.offset, at + SLACK) - 1, 0);
  }

  // A point of the axis as a contig and a position on it.
  locate(at) {
    const c = this.contigAt(at), { offset, length } = this.contigs;
    return [c, Math.round(clamp(at - offset[c], 0, length[c]))];
  }

  pointText(at) {
    const [c, position] = this.locate(at);
    return `${this.contigs.name[c]}:${grouped(position)}`;
  }

  rowText(row) {
    const { contig, start, end } = this.layout;
    return `${this.contigs.name[contig[row]]}:${rangeText(start[row], end[row])}`;
  }

  breaksOf(outlier) {
    const first = this.outliers.firstBreak[outlier], { start, end } = this.breaks;
    const length = this.outliers.breaks[outlier];
    return Array.from({ length }, (_, k) => [start[first + k], end[first + k]]);
  }

  partnersOf(clone, { count, a, b }) {
    const partners = [];
    for (let i = 0; i < count; i++)
      if (a[i] === clone || b[i] === clone) partners.push(a[i] + b[i] - clone);
    return partners;
  }

  // Whether a clone's name holds the text, in either case.
  nameFilter(text) {
    const wanted = text.toLowerCase();
    this.lowerNames ??= this.names.map((name) => name.toLowerCase());
    return (clone) => this.lowerNames[clone].includes(wanted);
  }
}

// Reads the blocks that page.c writes.

// Bytes that are not UTF-8 are shown as \xNN.
function decodeLine(line) {
  try {
    return decodeURIComponent(line);
  } catch {
    const escape = (code, hex) => (hex < "80" ? decodeURIComponent(code) : `\\x${hex}`);
    return line.replace(/%(..)/g, escape);
  }
}

function readLines(id) {
  const lines = byId(`data-${id}`).textContent.split("\n").slice(0, -1);
  return lines.map((line) => (line.includes("%") ? decodeLine(line) : line));
}

// A table of numbers as one array a column, and `count`.
function readTable(id) {
  const BASE = 32, LAST_ZERO = 63, OTHER_ZERO = 95;
  const block = byId(`data-${id}`), text = block.textContent;
  const names = block.dataset.columns.split(" ");
  let numbers = 0;
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) < OTHER_ZERO) numbers++;
  const count = numbers / names.length, columns = names.map(() => new Float64Array(count));
  for (let row = 0, at = 0; row < count; row++) {
    for (let column = 0; column < columns.length; column++) {
      let value = 0, weight = 1, code;
      for (; (code = text.charCodeAt(at++)) >= OTHER_ZERO; weight *= BASE)
        value += (code - OTHER_ZERO) * weight;
      columns[column][row] = value + (code - LAST_ZERO) * weight;
    }
  }
  return { count, ...Object.fromEntries(names.map((name, i) => [name, columns[i]])) };
}

function readResult() {
  const [title, unit] = readLines("heading");
  return {
    title,
    inBases: unit === "bp",
    summary: JSON.parse(byId("data-summary").textContent),
    reasons: readLines("reasons"),
    deciders: readLines("deciders"),
    endCauses: readLines("end-causes"),
    concerns: readLines("concerns"),
    names: readLines("names"),
    contigs: { ...readTable("contigs"), name: readLines("contig-names") },
    links: readTable("links"),
    layout: readTable("layout"),
    outliers: readTable("outliers"),
    breaks: readTable("breaks"),
    falsePairs: readTable("false"),
    missingPairs: readTable("missing"),
  };
}

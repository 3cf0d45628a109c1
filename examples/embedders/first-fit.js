// A book embedder for `kframed conform`: vertices in depth-first order, each edge on the first page with room.
// Its layouts are valid, but it promises no number of pages. It works with and without --lines.
const readline = require("node:readline");

function embed({ outer, faces, edges }) {
  const neighbours = new Map([outer, ...faces].flat().map((v) => [v, []]));
  for (const [u, v] of edges) {
    neighbours.get(u).push(v);
    neighbours.get(v).push(u);
  }
  const place = new Map();
  for (const stack = [...neighbours.keys()].reverse(); stack.length; ) {
    const v = stack.pop();
    if (place.has(v)) continue;
    place.set(v, place.size);
    stack.push(...neighbours.get(v));
  }
  const span = (edge) => edge.map((v) => place.get(v)).sort((a, b) => a - b);
  const cross = ([a, b], [c, d]) => (a < c && c < b && b < d) || (c < a && a < d && d < b);
  const order = [...place.keys()];
  const pages = [];
  for (const arc of edges.map(span)) {
    const page = pages.find((arcs) => !arcs.some((other) => cross(arc, other)));
    if (page) page.push(arc);
    else pages.push([arc]);
  }
  return { order, pages: pages.map((arcs) => arcs.map(([a, b]) => [order[a], order[b]])) };
}

readline.createInterface({ input: process.stdin }).on("line", (line) => {
  console.log(JSON.stringify(embed(JSON.parse(line))));
});

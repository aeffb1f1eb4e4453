// A file's text as rows, with a little colour. Text only ever goes into text nodes.

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  for (const child of children) made.append(child);
  return made;
}

const kTokens = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"[^"\n]*"|#\s?\w+|[A-Za-z_]\w*|\.?\d[\w.]*/g;
const kKeywords = new RegExp(
    "^(#.*|(float|half|fixed|real|int|uint|bool)([1-4](x[1-4])?)?|void|struct|const|static|inline|" +
    "uniform|in|out|inout|if|else|for|while|do|switch|case|default|break|continue|return|discard|" +
    "true|false)$");

function kindOfToken(token) {
  if (token.startsWith("/")) return "comment";
  if (kKeywords.test(token)) return "keyword";
  return /^[A-Za-z_]/.test(token) ? "name" : "number";
}

class Listing {
  constructor(text) {
    this.rows = [];
    this.element = element("div");
    this.marks = [];
    this.addRow();
    let done = 0;
    for (const match of text.matchAll(kTokens)) {
      this.addText(text.slice(done, match.index), "");
      this.addText(match[0], kindOfToken(match[0]));
      done = match.index + match[0].length;
    }
    this.addText(text.slice(done), "");
  }

  addRow() {
    const row = element("div", "row", element("a", "", String(this.rows.length + 1)), element("div"));
    row.dataset.line = this.rows.push(row);
    this.element.append(row);
  }

  addText(text, kind) {
    text.split("\n").forEach((part, i) => {
      if (i > 0) this.addRow();
      if (part) this.rows.at(-1).lastChild.append(kind ? element("span", kind, part) : part);
    });
  }

  // `notes` maps lines to the elements to show after their code.
  mark(currentLine, notes) {
    for (const old of this.marks) old.remove();
    this.marks = [...notes.values()];
    for (const [line, note] of notes) this.rows[line - 1]?.lastChild.append(note);
    this.current?.classList.remove("current");
    this.current = this.rows[currentLine - 1];
    this.current?.classList.add("current");
  }
}

// Scrolls only if `part` is near the edge of `box`, or beyond it.
function reveal(box, part) {
  if (!part) return;
  const margin = Math.min(60, box.clientHeight / 4);
  const top = part.offsetTop - box.scrollTop;
  if (top < margin || top + part.offsetHeight > box.clientHeight - margin) {
    box.scrollTop = part.offsetTop - box.clientHeight / 2;
  }
}


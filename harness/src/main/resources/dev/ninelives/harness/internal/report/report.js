// Draws the timelines from the data that Timeline.java writes. Text from users only ever goes
// into textContent. Only the columns in view exist, so a long trace costs no more than a short one.
"use strict";
(() => {
  const ALL = -1;
  const ABSENT = -1;
  const ROW_BYTES = 16;
  const CHARACTER_PIXELS = 7.3;
  const MOST_CHARACTERS = 34;
  const MARGIN_PIXELS = 8;
  const MOST_OBJECT_ROWS = 60;
  const OVERVIEW_SLOTS = 400;
  const EAGER_TIMELINES = 12;
  const pixels = (name) => parseFloat(getComputedStyle(document.documentElement).getPropertyValue(name));
  const ROW = pixels("--row");
  const RULER = pixels("--ruler");
  const grouped = (number) => String(number).replace(/\B(?=(\d{3})+$)/g, ",");

  function element(tag, className, text = "", box = {}) {
    const made = document.createElement(tag);
    made.className = className;
    made.textContent = text;
    for (const [side, length] of Object.entries(box)) {
      made.style[side] = `${length}px`;
    }
    return made;
  }

  /** Returns the last index below count whose rising key is at most limit, or 0. */
  function lastAtMost(count, key, limit) {
    let low = 0;
    for (let high = count - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (key(middle) <= limit) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** Gives each column its place and its life, and each process its lives. */
  function layOut(data) {
    const audited = data.columns.some((column) => column[1] === data.processes);
    const names = Array.from({ length: data.processes }, (_, p) => `p${p}`).concat(audited ? ["audit"] : []);
    const lives = names.map(() => [{ number: 1, left: MARGIN_PIXELS / 2 }]);
    const oneFile = !data.files && data.sites.every((site) => site.file === data.sites[0].file);
    let left = MARGIN_PIXELS;
    const kept = new Set(data.kept);
    const columns = data.columns.map(([kind, process, event, textNumber, siteNumber, object, ...rest]) => {
      const text = data.texts[textNumber];
      const site = data.sites[siteNumber];
      const place = !site ? "" : site.line ? `${site.file}:${site.line}` : site.file;
      const label = oneFile && site?.line ? `line ${site.line}` : place;
      const part = data.lost[event];
      const fate = part === undefined ? (kept.has(event) ? "kept" : "") : part ? "partly lost" : "lost";
      const cut = kind === "step" ? text.lastIndexOf(") -> ") : -1;
      const lines = kind === "spin" ? text.split(/ (?=of )/)
        : kind === "step" && data.files ? text.split(/: (?!.*: )/)
        : cut < 0 ? [text] : [text.slice(0, cut + 1), `→ ${text.slice(cut + 5)}`];
      const characters = Math.max(6, fate && fate.length + 4, label.length * 0.88, ...lines.map((line) => line.length));
      const width = Math.ceil(Math.min(MOST_CHARACTERS, characters) * CHARACTER_PIXELS) + 23;
      const rows = kind === "spin" ? rest
        : process === ALL ? names.slice(0, data.processes).map((_, p) => p) : [process];
      const life = lives[rows[0]].at(-1).number;
      if (process === data.processes && !lives[process].started) {
        lives[process].started = true;
        lives[process][0].left = left;
      }
      for (const row of kind === "crash" || kind === "gap" ? rows : []) {
        const ended = lives[row].at(-1);
        ended.right = left + width / 2;
        lives[row].push({ number: rest[row] ?? ended.number + 1, left: left + width });
      }
      left += width;
      return { kind, process, event, text, site, place, label, object, lines, rows, life, width, fate, part,
        left: left - width };
    });
    // There is room at the end for the label of a life that the last kill began.
    return { names, lives, columns, width: left + (columns.at(-1).kind === "crash" ? 60 : MARGIN_PIXELS) };
  }

  const MEMORY_WORDS = {
    title: "Shared memory after it",
    find: "Find an object",
    noun: "object",
    unknown: "Not known, because a free trial shows no steps. The region holds the last values.",
    crash: "Local state is lost, and shared memory stays. A new life starts from the top.",
  };
  const FILE_WORDS = {
    title: "The files after it",
    find: "Find a file",
    noun: "file",
    unknown: "Not known here. The saved folder holds the files as the last crash left them.",
    crash: "What the life held in memory is lost. The next life runs recover.",
  };

  /** Shows each object's value after a column, or each file's length. */
  class StoragePanel {
    constructor(panel, data, words) {
      Object.assign(this, { data, words });
      panel.querySelector("h4").textContent = words.title;
      panel.classList.toggle("files", data.files);
      this.values = panel.querySelector(".values");
      this.body = panel.querySelector("tbody");
      this.note = panel.querySelector(".hint");
      this.filter = panel.querySelector("input");
      this.filter.placeholder = words.find;
      this.filter.setAttribute("aria-label", words.find);
      this.filter.hidden = (data.objects?.length ?? 0) <= MOST_OBJECT_ROWS / 4;
      this.filter.addEventListener("input", () => this.show(this.index, this.touched));
    }

    show(index, touched) {
      Object.assign(this, { index, touched });
      if (!this.data.objects || index > this.data.lastKnown) {
        this.body.replaceChildren();
        this.note.textContent = this.words.unknown;
        return;
      }
      const wanted = this.filter.value.toLowerCase();
      const objects = this.data.objects.filter(
        (object) => object.name.toLowerCase().includes(wanted) && this.isThere(object));
      const at = objects.findIndex((object) => object.number === touched);
      const first = Math.max(0, Math.min(at - MOST_OBJECT_ROWS / 2, objects.length - MOST_OBJECT_ROWS));
      const shown = objects.slice(first, first + MOST_OBJECT_ROWS);
      this.body.replaceChildren(...shown.map((object) => this.row(object)));
      this.note.textContent = [
        shown.length < objects.length && `Showing ${shown.length} of ${grouped(objects.length)} ${this.words.noun}s.`,
        objects.length === 0 && `No ${this.words.noun} to show.`,
        this.data.unlisted > 0 && `${grouped(this.data.unlisted)} more are never touched.`,
      ].filter(Boolean).join(" ");
      if (at >= 0) {
        this.values.scrollTop = this.body.children[at - first].offsetTop - this.values.clientHeight / 2;
      }
    }

    lastChange({ changes }) {
      return 2 * lastAtMost(changes.length / 2, (i) => changes[2 * i], this.index);
    }

    /** A file that the selected column removes is still listed. */
    isThere(object) {
      const change = this.lastChange(object);
      return object.changes[change + 1] !== ABSENT || object.changes[change] === this.index;
    }

    row(object) {
      const { number, name, type = "", changes } = object;
      const change = this.lastChange(object);
      const was = changes[change] !== this.index ? ""
        : changes[change - 1] === ABSENT ? "new" : `was ${this.data.texts[changes[change - 1]]}`;
      const row = element("tr", number === this.touched ? "touched" : "");
      row.append(
        element("th", "", name),
        element("td", "type", type),
        element("td", "value", this.data.texts[changes[change + 1]] ?? "gone"),
        element("td", "was", was));
      return row;
    }
  }

  /** Shows the bytes around what a step wrote, as WrittenBytes.java gives them. */
  class BytesPanel {
    constructor(panel, data) {
      Object.assign(this, { panel, data });
    }

    /** Takes the index of a column, which may be undefined or have written nothing. */
    show(index, title) {
      const [offset, length, asked, ...rows] = this.data.written?.[index] ?? [];
      this.panel.hidden = rows.length === 0;
      this.panel.querySelector("h5").textContent = title;
      this.panel.querySelector(".hint .torn").hidden = length === asked;
      const digits = Math.max("was".length, String(rows.at(-1)?.[0]).length);
      this.panel.querySelector(".rows").replaceChildren(...rows.flatMap(([start, before, after], i) => {
        const [old, now] = [before, after].map((text) => this.data.texts[text].match(/../g) ?? []);
        const marks = now.map((byte, k) => {
          const at = start + k - offset;
          return at < 0 || at >= asked ? "" : at >= length ? "torn" : byte === old[k] ? "written" : "changed";
        });
        const skipped = i === 0 ? 0 : start - rows[i - 1][0] - ROW_BYTES;
        const replaced = old.map((byte, k) => (byte === now[k] ? "  " : byte));
        return [
          skipped > 0 && element("div", "skipped", `${"⋮".padStart(digits)}  ${grouped(skipped)} bytes`),
          this.row(String(start).padStart(digits), now, marks),
          replaced.join("").trim() && element("div", "was", `${"was".padStart(digits)}  ${replaced.join(" ")}`),
        ].filter(Boolean);
      }));
    }

    row(label, bytes, marks) {
      const ascii = (byte) => String.fromCharCode(parseInt(byte, 16)).replace(/[^ -~]/, ".");
      const row = element("div", "", `${label}  `);
      bytes.forEach((byte, k) => row.append(element("span", marks[k], byte), " "));
      row.append(" ".repeat(3 * (ROW_BYTES - bytes.length) + 1));
      bytes.forEach((byte, k) => row.append(element("span", marks[k], ascii(byte))));
      return row;
    }
  }

  /** The whole trace in a strip, which shows where the kills are and which part is in view. */
  class Overview {
    constructor(svg, columns, rows) {
      Object.assign(this, { svg, rows });
      svg.setAttribute("viewBox", `0 0 ${columns.length} ${rows}`);
      const slot = Math.ceil(columns.length / OVERVIEW_SLOTS);
      const boxes = { ticks: new Set(), kills: new Set() };
      columns.forEach((column, index) => {
        for (const row of column.rows) {
          boxes[column.kind === "crash" ? "kills" : "ticks"]
            .add(`M${index - (index % slot) + 0.1} ${row + 0.25}h${slot - 0.2}v.5h${0.2 - slot}z`);
        }
      });
      for (const [name, paths] of Object.entries(boxes)) {
        svg.querySelector(`.${name}`).setAttribute("d", [...paths].join(""));
      }
    }

    show(first, last, selected) {
      this.svg.querySelector(".in-view").setAttribute("x", first);
      this.svg.querySelector(".in-view").setAttribute("width", last - first + 1);
      this.svg.querySelector(".cursor").setAttribute("d", `M${selected + 0.5} 0v${this.rows}`);
    }
  }

  /** The chart of one trace, and the column that is selected in it. */
  class Timeline {
    constructor(root, data, id) {
      Object.assign(this, layOut(data), { root, id, loop: data.loop, drawn: new Map() });
      this.scroller = root.querySelector(".scroller");
      this.track = root.querySelector(".track");
      this.slider = root.querySelector("input[type=range]");
      this.words = data.files ? FILE_WORDS : MEMORY_WORDS;
      this.storage = new StoragePanel(root.querySelector(".memory"), data, this.words);
      this.bytes = new BytesPanel(root.querySelector(".bytes"), data);
      this.overview = new Overview(root.querySelector("svg"), this.columns, this.names.length);
      this.top = RULER + (this.loop < 0 ? 0 : 16);
      this.track.classList.toggle("looping", this.loop >= 0);
      this.track.style.width = `${this.width}px`;
      this.track.style.height = `${this.top + this.names.length * ROW}px`;
      const names = root.querySelector(".names");
      names.style.paddingTop = `${this.top}px`;
      names.append(...this.names.map((name) => element("div", "", name)));
      root.querySelector("[data-key=k]").hidden = !this.columns.some((column) => column.kind === "crash");
      this.slider.max = this.columns.length - 1;
      this.listen();
      this.open(data.files);
    }

    /** Shows the first kill. Selects the end if that is in view with it, unless the kill is wanted. */
    open(atKill) {
      const kill = this.columns.findIndex((column) => column.kind === "crash");
      const { clientWidth } = this.scroller;
      if (kill < 0 || (!atKill && this.width - this.columns[kill].left <= clientWidth)) {
        this.scroller.scrollLeft = this.width;
        this.select(this.columns.length - 1);
      } else {
        this.scroller.scrollLeft = this.columns[kill].left - clientWidth * (atKill ? 0.6 : 1 / 3);
        this.select(kill);
      }
    }

    listen() {
      this.scroller.addEventListener("scroll", () => this.draw());
      new ResizeObserver(() => this.draw()).observe(this.scroller);
      this.slider.addEventListener("input", () => this.select(Number(this.slider.value)));
      this.scroller.addEventListener("keydown", (event) => {
        if (!event.altKey && !event.ctrlKey && !event.metaKey && this.press(event.key)) {
          event.preventDefault();
        }
      });
      this.root.addEventListener("click", ({ target }) => {
        const column = target.closest(".column");
        if (column) {
          this.select(Number(column.dataset.index));
        } else {
          this.press(target.dataset.key);
        }
      });
    }

    /** Says whether the key means something here. */
    press(key) {
      const page = Math.max(10, Math.round(this.columns.length / 20));
      const move = {
        ArrowLeft: () => this.index - 1,
        ArrowRight: () => this.index + 1,
        PageUp: () => this.index - page,
        PageDown: () => this.index + page,
        Home: () => 0,
        End: () => Infinity,
        k: () => this.nextKill(1),
        K: () => this.nextKill(-1),
      }[key];
      if (move) {
        this.select(Math.max(0, Math.min(this.columns.length - 1, move())));
      }
      return Boolean(move);
    }

    nextKill(direction) {
      const count = this.columns.length;
      for (let distance = 1; distance < count; distance++) {
        const index = (this.index + direction * distance + count) % count;
        if (this.columns[index].kind === "crash") {
          return index;
        }
      }
      return this.index;
    }

    select(index) {
      this.index = index;
      const column = this.columns[index];
      const { scrollLeft, clientWidth } = this.scroller;
      if (column.left < scrollLeft || column.left + column.width > scrollLeft + clientWidth) {
        this.scroller.scrollLeft = column.left + (column.width - clientWidth) / 2;
      }
      this.draw();
      this.scroller.setAttribute("aria-activedescendant", `${this.id}-${index}`);
      this.slider.value = index;
      this.slider.setAttribute("aria-valuetext", `${this.title(column)}: ${column.text}`);
      this.describe(column);
      this.storage.show(index, column.object);
    }

    title({ kind, process, event, life }) {
      const who = process === ALL ? "all processes" : `${this.names[process]}, life ${life}`;
      const leftOut = { gap: "Too long to show", spin: "Folded: the steps before, again and again" }[kind];
      return leftOut ?? (event < 0 ? who : `Event ${grouped(event)} · ${who}`);
    }

    describe(column) {
      const { kind, site } = column;
      const show = (selector, text) => (this.root.querySelector(selector).textContent = text);
      show(".selected h4", this.title(column));
      show(".what", column.text);
      // A decision or a kill has no line of its own, so it shows that of the life's last step.
      const before = site || kind === "gap" ? undefined : this.lastStep(column);
      const where = site ? `at ${column.place}` : before?.site ? `after the step at ${before.place}` : "";
      const more = kind === "crash" ? this.words.crash : {
        kept: "It was not flushed when the power went, and happened to survive.",
        lost: "The power loss took it back.",
        "partly lost": `The power loss took back ${column.part}.`,
      }[column.fate];
      show(".where", [where, more].filter(Boolean).join(". "));
      if (kind === "crash" && before) {
        this.bytes.show(this.columns.indexOf(before), `What its last step wrote · ${before.text}`);
      } else {
        this.bytes.show(this.index, "The bytes after it");
      }
      const { source = [], first, line } = site ?? before?.site ?? {};
      this.root.querySelector(".source").replaceChildren(...source.map((text, i) =>
        element("div", first + i === line ? "here" : "", `${String(first + i).padStart(4)}  ${text}`)));
    }

    lastStep({ kind, process }) {
      if (process === ALL || (kind === "mark" && this.columns[this.index].text.startsWith("calls "))) {
        return undefined;
      }
      for (let index = this.index - 1; index >= 0; index--) {
        const earlier = this.columns[index];
        if (earlier.rows.includes(process) && ["step", "crash", "gap", "spin"].includes(earlier.kind)) {
          return earlier;
        }
      }
      return undefined;
    }

    /** Keeps the nodes that stay in view, so that a scroll does not swallow a click. */
    draw() {
      const { scrollLeft, clientWidth } = this.scroller;
      const from = scrollLeft - 200;
      const to = scrollLeft + clientWidth + 200;
      const wanted = new Map();
      const want = (key, make) => wanted.set(key, this.drawn.get(key) ?? make());
      const inView = (items, visit) => {
        for (let i = lastAtMost(items.length, (k) => items[k].left, from); items[i]?.left < to; i++) {
          visit(items[i], i);
        }
      };
      this.lives.forEach((lives, row) =>
        inView(lives, (life, i) => want(`${row}/${i}`, () => this.lifeNode(life, row))));
      if (this.loop >= 0) {
        want("loop", () => this.loopNode());
      }
      inView(this.columns, (_, index) => want(index, () => this.columnNode(index)));
      want(this.index, () => wanted.get(this.index) ?? this.columnNode(this.index));
      const nodes = [...wanted.values()];
      if (nodes.length !== this.drawn.size || nodes.some((node) => !node.isConnected)) {
        this.track.replaceChildren(...nodes);
      }
      this.drawn = wanted;
      const at = (x) => lastAtMost(this.columns.length, (i) => this.columns[i].left, x);
      this.overview.show(at(scrollLeft), at(scrollLeft + clientWidth), this.index);
      for (const node of this.track.querySelectorAll(".column")) {
        node.setAttribute("aria-selected", Number(node.dataset.index) === this.index);
      }
    }

    lifeNode({ number, left, right }, row) {
      const end = right ? { width: right - left } : { right: MARGIN_PIXELS / 2 };
      const node = element("div", "life", "", { left, top: this.top + row * ROW, ...end });
      node.setAttribute("aria-hidden", true);
      node.append(element("span", "", `life ${number}`));
      return node;
    }

    loopNode() {
      const node = element("div", "loop", "", { left: this.columns[this.loop]?.left ?? this.width, right: 0 });
      node.append(element("span", "", "repeats for ever"));
      return node;
    }

    columnNode(index) {
      const column = this.columns[index];
      const node = element("div", `column ${column.kind} ${column.fate}`, "", { left: column.left, width: column.width });
      node.id = `${this.id}-${index}`;
      node.dataset.index = index;
      node.setAttribute("role", "option");
      node.setAttribute("aria-label", `${this.title(column)}: ${column.text} ${column.place} ${column.fate}`.trim());
      node.setAttribute("aria-posinset", index + 1);
      node.setAttribute("aria-setsize", this.columns.length);
      node.append(element("div", "number", column.event < 0 ? "" : `${grouped(column.event)} ${column.fate}`.trim()));
      for (const row of column.rows) {
        const cell = element("div", "cell", "", { top: this.top + row * ROW + 18 });
        cell.append(...column.lines.map((line) => element("span", "", line)));
        if (column.label) {
          cell.append(element("small", "", column.label));
        }
        node.append(cell);
      }
      return node;
    }
  }

  function start(violation, number) {
    const script = violation.querySelector("script");
    const data = JSON.parse(script.textContent);
    if (data.columns.length > 0) {
      const root = document.getElementById("timeline").content.firstElementChild.cloneNode(true);
      script.after(root);
      new Timeline(root, data, `timeline-${number}`);
      violation.querySelector(".as-text").open = false;
    }
  }

  const violations = [...document.querySelectorAll(".violation")];
  const nearby = new IntersectionObserver((entries) => {
    for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
      nearby.unobserve(target);
      start(target, violations.indexOf(target));
    }
  }, { rootMargin: "1000px" });
  violations.forEach((violation, i) => (i < EAGER_TIMELINES ? start(violation, i) : nearby.observe(violation)));

  const theme = document.getElementById("theme");
  const system = matchMedia("(prefers-color-scheme: dark)");
  const chosen = document.documentElement.dataset;
  const isDark = () => (chosen.theme ? chosen.theme === "dark" : system.matches);
  const showTheme = () => theme.setAttribute("aria-pressed", isDark());
  theme.addEventListener("click", () => {
    chosen.theme = isDark() ? "light" : "dark";
    showTheme();
  });
  system.addEventListener("change", showTheme);
  showTheme();
  theme.hidden = false;
})();

// Explorers, guesses and self-checks on the static site. Python has worked out
// every state and every hint already; this script only looks them up.
"use strict";

// Changing nodes where they stand costs the browser far less than replacing them.
function matchChildren(parent, wanted) {
  const shown = [...parent.childNodes];
  wanted.forEach((node, i) => (shown[i] ? matchNode(shown[i], node) : parent.append(node)));
  for (const spare of shown.slice(wanted.length)) spare.remove();
}

function matchNode(shown, wanted) {
  if (shown === wanted || shown.isEqualNode(wanted)) return;
  if (shown.nodeName !== wanted.nodeName) return shown.replaceWith(wanted);
  if (shown.nodeType === Node.TEXT_NODE) return shown.replaceData(0, shown.length, wanted.data);
  for (const name of shown.getAttributeNames()) {
    if (!wanted.hasAttribute(name)) shown.removeAttribute(name);
  }
  for (const name of wanted.getAttributeNames()) {
    const value = wanted.getAttribute(name);
    if (shown.getAttribute(name) !== value) shown.setAttribute(name, value);
  }
  matchChildren(shown, [...wanted.childNodes]);
}

// Each fragment is one element, and only those that have changed are parsed.
function showFragments(parent, wanted, shown, fragments) {
  const parsed = parent.cloneNode();
  parsed.innerHTML = wanted.map((index, i) => (index === shown[i] ? "" : fragments[index])).join("");
  const fresh = [...parsed.children];
  matchChildren(parent, wanted.map((index, i) => (index === shown[i] ? parent.children[i] : fresh.shift())));
}

function startExplorer(root) {
  const inputs = [...root.querySelectorAll(".explorer-controls :is(input, select)")];
  const part = (name) => root.querySelector(`.explorer-${name}`);
  const parts = ["marks", "key", "readouts"].map(part);
  const { names, fragments, states } = JSON.parse(root.querySelector("script").textContent);
  const shown = parts.map(() => []);

  function draw() {
    let state = 0;
    inputs.forEach((input, i) => {
      const position = Number(input.value);
      state = state * names[i].length + position;
      if (input.type === "range" && input.ariaValueText !== names[i][position]) {
        input.nextElementSibling.firstChild.data = names[i][position];
        input.setAttribute("aria-valuetext", names[i][position]);
      }
    });
    parts.forEach((element, i) => {
      showFragments(element, states[state][i], shown[i], fragments);
      shown[i] = states[state][i];
    });
  }
  part("controls").addEventListener("input", draw);

  const keep = part("keep");
  const offer = keep?.textContent;
  keep?.addEventListener("click", () => {
    const keeping = keep.textContent === offer;
    part("ghost").innerHTML = keeping ? parts[0].innerHTML : "";
    part("kept").innerHTML = keeping ? parts[2].innerHTML : "";
    if (keeping) {
      const label = (input) => input.parentNode.firstChild.textContent;
      const settings = inputs.map((input, i) => `${label(input)} ${names[i][input.value]}`);
      part("kept").prepend(Object.assign(document.createElement("i"), { textContent: settings.join("; ") }));
    }
    keep.textContent = keeping ? "Clear the kept view" : offer;
  });

  if (part("play")) startPlayer(part("play"), root.querySelector("[data-pace]"), parts[2], draw);
}

// For a reader who has asked for less motion, the button takes one step at a time.
function startPlayer(button, slider, readouts, draw) {
  const still = matchMedia("(prefers-reduced-motion: reduce)");
  let timer = null;

  function pause() {
    clearInterval(timer);
    timer = null;
    button.textContent = still.matches ? "Step" : "Play";
    readouts.setAttribute("aria-live", "polite");
  }
  function step() {
    slider.value = slider.value === slider.max ? 0 : Number(slider.value) + 1;
    draw();
    if (slider.value === slider.max) pause();
  }
  button.addEventListener("click", () => {
    if (timer) return pause();
    if (!still.matches) {
      timer = setInterval(step, slider.dataset.pace);
      button.textContent = "Pause";
      readouts.setAttribute("aria-live", "off");
    }
    step();
  });
  slider.addEventListener("input", pause);
  still.addEventListener("change", pause);
  pause();
}

// The twin of readings() in typed.py: the reading nearest to `about`, or NaN.
function readNumber(typed, about) {
  const plain = typed.toLowerCase().replaceAll("−", "-").trim().replace(/(\d) (?=\d{3})/g, "$1");
  const match = plain.match(
    /^[×x]?\s*([-+]?[\d.,]*\d\.?)(?:(?:e|\s*[×x*]\s*10\^)([-+]?\d+))?\s*(%|per ?cent|thousand|million|billion)?\s*((?:[a-zµ°×]|\/\s*[a-z]).*)?$/,
  );
  if (!match) return NaN;
  const [, digits, exponent, word] = match;
  const spellings = [digits.replaceAll(",", ".")];
  if (/^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(digits)) spellings.push(digits.replaceAll(",", ""));
  const scales = [word ? ({ thousand: 1e3, million: 1e6, billion: 1e9 }[word] ?? 0.01) : 1];
  if (scales[0] === 0.01 && Math.abs(about) > 1) scales.push(1);
  const found = spellings
    .flatMap((text) => scales.map((scale) => Number((Number(`${text}e${exponent ?? 0}`) * scale).toPrecision(12))))
    .filter((number) => !Number.isNaN(number));
  return found.sort((a, b) => Math.abs(a - about) - Math.abs(b - about))[0] ?? NaN;
}

function startGuess(form) {
  const { reply, empty, verdicts } = JSON.parse(form.dataset.guess);
  const box = form.querySelector("input");

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const said = box ? box.value.trim() : event.submitter.textContent;
    const unread = box && Number.isNaN(readNumber(said, 1));
    const words = verdicts[said] ?? reply.replace("{}", () => said);
    form.querySelector(".guess-reply").textContent = unread ? empty : words;
  });
}

function startSelfCheck(form) {
  const { responses, otherwise, right, about } = JSON.parse(form.dataset.check);
  const feedback = form.querySelector(".feedback");

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const number = readNumber(form.querySelector("input").value, about);
    const earned = responses.find(([low, high]) => low <= number && number <= high);
    const message = Number.isNaN(number)
      ? "Type one number, such as 0.25 or 25% or 3e-4."
      : (earned?.[2] ?? otherwise);
    feedback.textContent = message;
    feedback.className = `feedback ${message === right ? "right" : "wrong"}`;
  });
}

document.addEventListener("DOMContentLoaded", () => {
  document.querySelectorAll(".explorer").forEach(startExplorer);
  document.querySelectorAll(".guess").forEach(startGuess);
  document.querySelectorAll(".self-check").forEach(startSelfCheck);
});

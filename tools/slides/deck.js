// Starts reveal.js, and shrinks the text of any slide that would not fit.
"use strict";

const LARGEST = 42;
const SMALLEST = 18;

function overflows(content) {
  const boxes = [content, ...content.querySelectorAll(".math, pre, figure")];
  return boxes.some((e) => e.scrollWidth > e.clientWidth + 2) || content.scrollHeight > content.clientHeight + 2;
}

function fit(slide, largest = LARGEST) {
  const content = slide.querySelector(".content");
  for (let size = largest; size >= SMALLEST; size -= 2) {
    content.style.fontSize = `${size}px`;
    if (!overflows(content)) return;
  }
}

window.deckReady = new Promise((loaded) => window.addEventListener("load", loaded)).then(async () => {
  await MathJax.startup.promise;
  await Reveal.initialize({
    width: 1280,
    height: 720,
    margin: 0.02,
    center: false,
    display: "flex",
    hash: true,
    slideNumber: "c/t",
    transition: "none",
    scrollActivationWidth: null,
    plugins: [RevealNotes],
    // The arrow keys belong to a control while it has the focus.
    keyboardCondition: (event) => event.key.startsWith("Page") || !event.target.closest(".content :is(input, select, button)"),
  });
  await document.fonts.ready;
  Reveal.on("slidechanged", ({ currentSlide }) => {
    document.activeElement.blur();
    fit(currentSlide);
  });
  fit(Reveal.getCurrentSlide());
  // A kept view, a hint or a longer read-out needs more room.
  for (const kind of ["click", "input", "submit"]) {
    document.addEventListener(kind, () => {
      const slide = Reveal.getCurrentSlide();
      fit(slide, parseFloat(slide.querySelector(".content").style.fontSize));
    });
  }
  // A presenter's clicker sends these, and reveal.js ignores keys pressed in a control.
  document.addEventListener("keydown", (event) => event.key.startsWith("Page") && event.target.blur?.(), true);
});

// Turns the inputs that take a row's key into search boxes, following the ARIA combobox pattern.
/* global AbortController, clearTimeout, document, fetch, setTimeout, URLSearchParams */

const PAUSE_MS = 150;
let made = 0;

function element(name, properties, attributes = {}) {
  const node = Object.assign(document.createElement(name), properties);
  for (const [attribute, value] of Object.entries(attributes)) node.setAttribute(attribute, value);
  return node;
}

/** Each of these takes over the input's name, and gives the function that records a choice. */
function holdOne(picker, input) {
  const held = element("input", { type: "hidden", name: input.name, value: input.value });
  const shown = picker.querySelector(".picked");
  let label = (input.value = shown.textContent);
  shown.replaceWith(held);
  input.addEventListener("input", () => {
    if (input.value === "") held.value = label = "";
  });
  input.addEventListener("blur", () => (input.value = label));
  return (choice) => {
    held.value = choice.key;
    input.value = label = choice.label;
    if ("submitOnPick" in input.form.dataset) input.form.requestSubmit();
  };
}

function holdMany(picker, input) {
  const { name } = input;
  const chips = picker.querySelector(".chips");
  return ({ key, label }) => {
    let box = [...chips.querySelectorAll("input")].find(({ value }) => value === key);
    if (!box) {
      box = element("input", { type: "checkbox", name, value: key });
      chips.appendChild(element("label", { className: "chip" })).append(box, label);
    }
    box.checked = true;
    input.value = "";
  };
}

async function search(url, term, signal) {
  const response = await fetch(`${url}&${new URLSearchParams({ term })}`, { signal });
  const { results, more } = await response.json();
  return { results, remark: more ? "Keep typing to narrow the list." : results.length === 0 && "Nothing matches." };
}

function setUp(picker) {
  const input = picker.querySelector("input[type=text]");
  if (input.disabled) return;
  const hold = (picker.querySelector(".chips") ? holdMany : holdOne)(picker, input);
  const list = element(
    "div",
    { id: `options-${++made}`, className: "options" },
    { role: "listbox", "aria-label": "Matches" },
  );
  let [choices, active, timer, request] = [[], -1];

  function activate(index) {
    active = index;
    [...list.children].forEach((option, place) => option.setAttribute("aria-selected", place === index));
    if (index < 0) return input.removeAttribute("aria-activedescendant");
    input.setAttribute("aria-activedescendant", list.children[index].id);
    list.children[index].scrollIntoView({ block: "nearest" });
  }

  function show({ results = [], remark } = {}) {
    clearTimeout(timer);
    request?.abort();
    choices = results;
    const options = results.map(({ label }, index) =>
      element("div", { id: `${list.id}-${index}`, textContent: label }, { role: "option" }),
    );
    if (remark) options.push(element("div", { textContent: remark }, { role: "option", "aria-disabled": "true" }));
    list.replaceChildren(...options);
    list.hidden = options.length === 0;
    input.setAttribute("aria-expanded", !list.hidden);
    activate(results.length > 0 && input.value ? 0 : -1);
  }

  function load(term) {
    request?.abort();
    const { signal } = (request = new AbortController());
    search(picker.dataset.search, term, signal).then(
      (found) => signal.aborted || show(found),
      () => signal.aborted || show({ remark: "The search failed. You may have been logged out." }),
    );
  }

  function choose(index) {
    if (!choices[index]) return;
    hold(choices[index]);
    show();
  }

  input.removeAttribute("name");
  Object.assign(input, { placeholder: "Search…", autocomplete: "off", role: "combobox", ariaAutoComplete: "list" });
  input.setAttribute("aria-controls", list.id);
  input.after(list);
  show();

  input.addEventListener("click", () => list.hidden && load(""));
  input.addEventListener("blur", () => show());
  input.addEventListener("input", () => {
    // Enter must not take a match of the text as it was a moment ago.
    request?.abort();
    activate(-1);
    clearTimeout(timer);
    timer = setTimeout(() => load(input.value), PAUSE_MS);
  });
  input.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && list.hidden) load("");
    else if (step && choices.length > 0) activate((Math.max(active + step, -1) + choices.length) % choices.length);
    else if (event.key === "Enter") choose(active);
    else if (event.key === "Escape" && !list.hidden) show();
    else return;
    event.preventDefault();
  });
  list.addEventListener("mousedown", (event) => event.preventDefault());
  list.addEventListener("click", (event) => choose([...list.children].indexOf(event.target)));
}

const setUpWithin = (root) => root.querySelectorAll(".picker[data-search]").forEach(setUp);

setUpWithin(document);
document.addEventListener("admin:row-added", (event) => setUpWithin(event.target));

// Appended to the page that page_test.cpp makes. It uses the page as a reader would, and leaves its
// verdict in the title.
function runChecks() {
  const find = (selector) => document.querySelector(selector);
  const all = (selector) => [...document.querySelectorAll(selector)];
  const expect = (what, actual, wanted) => {
    if (String(actual) !== String(wanted)) throw new Error(`${what}: ${actual}, not ${wanted}`);
  };
  const press = (...keys) => {
    for (const key of keys) document.body.dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true}));
  };
  const line = () => find(".row.current").dataset.line;
  const rowOf = (name) => all("#variables tr").find((row) => row.cells[0].textContent === name);
  const valueOf = (name) => rowOf(name)?.cells[1].textContent;
  const clickLine = (number, shiftKey = false) => find(`[data-line="${number}"] a`)
      .dispatchEvent(new MouseEvent("click", {bubbles: true, shiftKey}));

  expect("scripts", all("script").length, 3);
  expect("markup from the user", all("img, b").length + String(window.wasRun), "0undefined");
  expect("a comment", find('[data-line="10"] div').textContent,
         "// </script><img src=x onerror=\"window.wasRun=1\"><!-- {{script}} &amp; \\u202e");
  expect("the path", find("#file").textContent.endsWith("<b>&{{data}}'.shader"), true);

  expect("starts in frag", [line(), valueOf("input.uv")], "12,(0.3125, 0.6875)");
  press("ArrowRight");
  expect("a step", [line(), valueOf("sum")], "13,0.3125");
  press("ArrowRight", "ArrowRight", "ArrowRight");
  expect("a call", [line(), find("#step").textContent], "15,call twice");
  press("ArrowRight");
  expect("into a call", [line(), valueOf("x"), valueOf("sum")], "11,0.3125,");
  expect("the stack", all("#stack li").map((item) => item.textContent).join("|"),
         "frag|· iteration 1 of 3, of the loop on line 14|twice, from line 15");
  press("o");
  expect("out", [line(), valueOf("sum")], "15,0.625");
  press("ArrowLeft");
  expect("back into the call", find("#step").textContent, "return 0.625");
  press("]", "ArrowDown", "ArrowDown");
  expect("the next iteration, and over", [line(), valueOf("sum"), valueOf("i")], "15,1.25,1");
  expect("beside the source", find(".row.current .inline").textContent, "sum = 1.25");
  press("ArrowUp", "ArrowUp");
  expect("back over", [line(), valueOf("sum")], "14,0.625");

  rowOf("sum").click();
  expect("history", all("#history td:last-child").map((cell) => cell.textContent), "0.3125,0.625,1.25,2.5");
  all("#history tr")[3].click();
  expect("a click in the history", valueOf("i"), 2);
  clickLine(15, true);
  clickLine(15, true);
  expect("back to a line", valueOf("sum"), 1.25);
  clickLine(16);
  expect("a sample", find("#step").textContent.startsWith("sample _MainTex = "), true);

  find("#alerts button").click();
  expect("to the NaN", [line(), find("#step p").textContent], "17,NaN made by sqrt");
  press("End");
  expect("the end", [find("#step").textContent, line(), find("[data-move=forward]").disabled],
         "hazard: NaN or infinity,17,true");
  press("ArrowLeft");
  expect("the result", find("#step").textContent, "return (2.5, NaN, 0.1, 1)");
  press("Home");
  expect("the start", line(), 12);
  expect("uniforms", find("#uniforms table").textContent, "_Zero0");
}

try {
  runChecks();
  document.title = "all checks passed";
} catch (error) {
  document.title = error.message;
}

// Keeps the score of course.html. The embed script passes each message of a playground on as an
// event of its code block.

const exercises = document.querySelectorAll("[data-goal]").length;
/** @type {Set<EventTarget | null>} */
const solved = new Set();

document.addEventListener("anyorder:solved", (event) => {
  solved.add(event.target);
  document
    .getElementById("score")
    ?.replaceChildren(`You have solved ${solved.size} of ${exercises} exercises.`);
});

// The time slider, and playing the day.
import { input, part } from "./dom.js";
import { state, update, watch } from "./state.js";
import { clock } from "./words.js";

const timesRealSpeed = 60;

/** @type {Record<string, number>} */
const keySteps = { ArrowRight: 30, ArrowUp: 30, ArrowLeft: -30, ArrowDown: -30 };

/** @param {number[]} day Its start and end. @param {number} first The time to begin at. */
export function startPlayer([start, end], first) {
  const [slider, button] = [input("time"), part("play")];
  const goTo = (/** @type {number} */ time) => update({ time: Math.min(end, Math.max(start, time)) });
  let frame = 0;

  function pause() {
    cancelAnimationFrame(frame);
    [frame, button.textContent] = [0, "Play"];
  }

  /** @param {number} lastMs */
  function play(lastMs) {
    frame = requestAnimationFrame((nowMs) => {
      goTo(state.time + (Math.min(200, Math.max(0, nowMs - lastMs)) * timesRealSpeed) / 1000);
      state.time < end ? play(nowMs) : pause();
    });
  }

  Object.assign(slider, { min: start, max: end });
  slider.oninput = () => goTo(+slider.value);
  slider.onkeydown = (event) => {
    if (!(event.key in keySteps)) return;
    event.preventDefault();
    goTo(state.time + keySteps[event.key]);
  };
  button.onclick = () => {
    if (frame) return pause();
    if (state.time >= end) goTo(start);
    button.textContent = "Pause";
    play(performance.now());
  };
  watch(["time"], () => {
    slider.value = `${state.time}`;
    slider.setAttribute("aria-valuetext", (part("clock").textContent = clock(state.time)));
  });
  goTo(first);
}

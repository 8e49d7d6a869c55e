// Tells a pointer that rests on something from one that is on its way elsewhere.

/** In milliseconds. */
const resting = 250;

/** Calls `rested` with the last move, once the pointer has stayed still in the element. */
export function onRest(element: HTMLElement, rested: (move: PointerEvent) => void): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const cancel = (): void => {
    clearTimeout(timer);
  };
  element.addEventListener("pointermove", (move) => {
    cancel();
    if (move.buttons === 0) timer = setTimeout(rested, resting, move);
  });
  for (const type of ["pointerleave", "pointerdown", "keydown"]) element.addEventListener(type, cancel);
}

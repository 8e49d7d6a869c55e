// The screens that the page is tested on, and programs that fill its panes.

import type { Locator } from "playwright-core";

export const laptop = { viewport: { width: 1366, height: 768 } };
export const phone = { viewport: { width: 390, height: 844 }, hasTouch: true };

export const failing = `procedure check(int x)
    x += 1
    assert x = 2

procedure main()
    int x
    call check(x)`;

export const manyErrors = `procedure main()\n${["first", "second", "third", "fourth", "fifth"].map((name) => `    ${name}_name_that_nobody_has_declared += 1`).join("\n")}`;

/** Whether all of it is on the screen, with nothing clipping or covering its corners. */
export const inView = (locator: Locator) =>
  locator.evaluate((element) =>
    [...element.getClientRects()].every(
      ({ left, top, right, bottom }) =>
        element.contains(document.elementFromPoint(left + 6, top + 3)) && element.contains(document.elementFromPoint(right - 6, bottom - 3)),
    ),
  );

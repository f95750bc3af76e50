import type { Page } from "@playwright/test";
import { writeFileSync } from "node:fs";
import { expect, test } from "./fixtures.ts";
import { star } from "./scenarios.ts";
import { button, click, downloadText, file, native, paint, solved, start, type } from "./steps.ts";

const scored = (page: Page, score: number): Promise<void> =>
  expect(page.getByTestId("mark")).toHaveAttribute("data-score", `${score}`);

test("a lesson is played through by hand", async ({ page }) => {
  await page.goto("./#learn");
  await page.getByRole("link", { name: /Why a hierarchy can beat a tree/ }).click();
  await solved(page, 4);
  await button(page, "light-tree").click();
  await expect(page.getByText("visits each node at most once")).toBeVisible();
  await page.getByRole("radio", { name: "MSM-LH" }).check();
  await expect(page.getByTestId("task")).toContainText("Step 2 of 3");
  await solved(page, 2);
  await paint(page, "Mill → Harbour", 1);
  await expect(page.getByText("not just as this step asks")).toBeVisible();
  await expect(page.getByTestId("outcome")).toBeHidden();
  await page.keyboard.press("Control+z");
  await paint(page, "North → Junction", 1);
  await expect(page.getByTestId("task")).toContainText("Step 3 of 3");
  await paint(page, "South → Junction", 1);
  await expect(page.getByTestId("task")).toContainText("Lesson complete");
  await solved(page, 3);
});

test("every lesson leads on to the next", async ({ page }) => {
  await page.goto("./#lesson=slots");
  for (let lesson = 1; lesson <= 8; lesson++) {
    await expect(page.getByRole("heading", { name: `Lesson ${lesson}` })).toBeVisible();
    while (await button(page, "Do it for me").isVisible()) {
      await button(page, "Do it for me").click();
      await expect(page.getByTestId("outcome")).toBeVisible();
    }
    await page.getByRole("link", { name: /^Next/ }).click();
  }
  await expect(page.getByRole("heading", { name: "Exercises" })).toBeVisible();
});

test("an exercise marks a wrong, a valid and an optimal answer", async ({ page }) => {
  await page.goto("./#exercise=return-trip");
  await click(page, "Harbour", "Junction", "North", "Junction", "South", "Junction", "East");
  await expect(page.getByTestId("faults")).toContainText(/East.*Rule 6, reach/);
  await expect(page.getByTestId("map").locator('[data-mark="East"]').first()).toBeVisible();
  await scored(page, 0);

  await button(page, "Undo").click();
  await button(page, "Undo").click();
  await button(page, "New hierarchy").click();
  await click(page, "Harbour", "Junction", "East");
  await expect(page.getByTestId("faults")).toContainText("Rule 2");
  const firstSlot = page.getByRole("group", { name: "Hierarchy 2" }).getByLabel("First slot");
  await firstSlot.fill("5");
  await firstSlot.press("Enter");
  await scored(page, 60);
  await firstSlot.fill("3");
  await firstSlot.press("Enter");
  await scored(page, 100);
  await page.reload();
  await scored(page, 100);

  await expect(button(page, "Show the solution")).toBeHidden();
  for (const hint of [1, 2, 3]) {
    await button(page, `Hint ${hint} of 3`).click();
  }
  await button(page, "Show the solution").click();
  await expect(page.getByRole("heading", { name: "The solution" })).toBeVisible();
  await expect(button(page, "Save my answer to hand in")).toBeDisabled();
  await page.emulateMedia({ media: "print" });
  await expect(page.getByTestId("sheet")).toBeVisible();
  await expect(page.getByTestId("map")).toBeHidden();
});

test("a route over a busy slot shows the clash in the grid", async ({ page }) => {
  await page.goto("./#exercise=busy-backbone");
  await click(page, "Harbour", "Mill");
  await expect(page.getByTestId("spectrum").locator("[data-clash]")).toBeVisible();
  await page.keyboard.press("Control+z");
  await expect(page.getByTestId("spectrum").locator("[data-clash]")).toBeHidden();
});

test("student numbers give different instances of a design task", async ({ page }) => {
  await page.goto("./#exercise=two-splitters");
  const sheets = new Set<string>();
  for (const student of ["1001", "1002", "1003"]) {
    await type(page, "Student number", student);
    await expect(page.getByTestId("sheet")).toContainText(student);
    await scored(page, 0);
    sheets.add(await page.getByTestId("sheet").locator("table").innerHTML());
  }
  expect(sheets.size).toBe(3);
});

test("an assignment is made, answered and marked afresh", async ({ page, browser }, testInfo) => {
  await start(page, star());
  await page.getByRole("link", { name: "Teach" }).click();
  await page.getByLabel("Statement").fill("Place <one> splitter.");
  await page.getByLabel("Task").selectOption("Design: place splitters");
  await type(page, "How many to place", "1");
  await button(page, "A").click();
  await expect(page.getByTestId("trial")).toContainText("highest slot of 1");
  const exercise = await downloadText(page, "Save the file");

  const student = await browser.newPage();
  await student.goto(await page.getByLabel("Link to the exercise").inputValue());
  await expect(student.getByRole("region", { name: "Exercise" })).toContainText(
    "Place <one> splitter.",
  );
  await click(student, "A");
  await expect(student.getByText("A cannot be made a splitter")).toBeVisible();
  const answers = [];
  const attempts = [
    { number: "=1", choice: "B", score: 0 },
    { number: "2", choice: "X", score: 100 },
  ];
  for (const { number, choice, score } of attempts) {
    await type(student, "Student number", number);
    await click(student, choice);
    await scored(student, score);
    const answer = JSON.parse(await downloadText(student, "Save my answer to hand in")) as object;
    // Every file claims full marks.
    answers.push(file(`${choice}.json`, { ...answer, score: 100 }));
  }
  await expect(button(student, "Show the solution")).toBeHidden();
  await student.close();

  await page.reload();
  await expect(page.getByLabel("Statement")).toHaveValue("Place <one> splitter.");
  const files = [file("exercise.json", exercise), ...answers];
  await page.getByTestId("answers").setInputFiles([...files, file("notes.txt", "{")]);
  const marks = (await downloadText(page, "Download the marks (CSV)")).split("\n");
  const firstColumns = marks.slice(1, 4).map((line) => line.split(",").slice(0, 4).join());
  expect(firstColumns).toEqual(["B.json,'=1,,0", "X.json,2,,100", "notes.txt,,,"]);

  for (const { name, buffer } of files) {
    writeFileSync(testInfo.outputPath(name), buffer);
  }
  const output = native(["mark", ...files.map(({ name }) => testInfo.outputPath(name))]);
  const nativeMarks = output.replaceAll(`${testInfo.outputDir}/`, "").split("\n");
  expect(nativeMarks.slice(1, 3)).toEqual(marks.slice(1, 3));
});

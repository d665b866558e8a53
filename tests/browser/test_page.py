"""A page in Chromium: its pictures under a real mouse and keyboard, and its font."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

BIRAT = os.environ.get("BIRAT", Path(__file__).parents[2] / "target/debug/birat")
SADDLE = "plot3d(x^2-y^2, x=-1..1, y=-1..1, color=red, orientation=[50, 60]);"
LINES = "animate(plot, [k*x, x=0..1], k=1..3, frames=5);"
# The share of the canvas that is red, and the mean height of that part.
RED = """canvas => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    let [count, sum] = [0, 0];
    for (let i = 0; i < data.length; i += 4)
        if (data[i] > data[i + 2] + 40) [count, sum] = [count + 1, sum + i / data.length];
    return { share: (4 * count) / data.length, height: 1 - sum / count };
}"""


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        path = os.environ.get("CHROMIUM") or shutil.which("chromium")
        yield playwright.chromium.launch(executable_path=path, args=["--disable-quic"])


@pytest.fixture
def show(browser, tmp_path):
    """Opens the page of a script. It must fetch nothing, and raise no error."""
    path, faults = tmp_path / "page.html", []

    def show(script, **settings):
        subprocess.run(
            [BIRAT, "-e", script, "--html", path], check=True, capture_output=True
        )
        page = browser.new_page(**settings)
        page.on("pageerror", lambda error: faults.append(error))
        page.on("request", lambda request: faults.append(request.url))
        page.goto(path.as_uri())
        return page

    yield show
    assert faults == [path.as_uri()]


def drag(page, target, right, down):
    box = target.bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + right, y + down, steps=3)
    page.mouse.up()


def test_a_surface_turns_under_the_mouse_and_turns_back(show):
    page = show(SADDLE)
    figure, canvas = page.locator("figure"), page.locator("canvas")
    first = figure.screenshot()
    drag(page, figure, 80, 0)
    turned = figure.screenshot()
    assert turned != first and canvas.evaluate(RED)["share"] > 0.05
    page.mouse.move(300, 200)
    assert figure.screenshot() == turned
    page.keyboard.press("ArrowLeft")
    assert canvas.is_visible() and figure.screenshot() != turned
    figure.dblclick()
    assert not canvas.is_visible()


def test_a_surface_keeps_the_colours_of_its_sides(show):
    ball = "implicitplot3d(x^2+y^2+z^2-1, x=-2..2, y=-2..2, z=-2..2);"
    page = show(ball + "plot3d(x*y/9, x=0..1, y=0..1); plot3d(y, y=0..1, x=0..1);")
    for figure in page.locator("figure").all():
        figure.scroll_into_view_if_needed()
        drag(page, figure, 4, 0)
        assert figure.locator("canvas").evaluate(RED)["share"] < 0.01


def test_an_exponent_sits_close_to_its_base(show):
    page = show("x^2;")
    assert (
        page.evaluate("document.fonts.ready.then(all => [...all][0].status)")
        == "loaded"
    )
    base, exponent = (own.bounding_box() for own in page.locator("msup > *").all())
    foot = exponent["y"] + exponent["height"]
    assert base["y"] - 2 < foot < base["y"] + base["height"] / 2


def test_what_is_near_follows_the_mouse(show):
    dot = "pointplot3d([1, 0, 0], color=red, symbolsize=40)"
    page = show(f"display({dot}, view=[-1..1, -1..1, -1..1], orientation=[0, 90]);")
    figure, canvas = page.locator("figure"), page.locator("canvas")
    drag(page, figure, 0, 60)
    assert canvas.evaluate(RED)["height"] < 0.45
    drag(page, figure, 0, -120)
    assert canvas.evaluate(RED)["height"] > 0.55


def test_the_slider_chooses_the_frame(show):
    page = show(LINES)
    slider, drawing = page.get_by_role("slider"), page.locator("figure svg")
    assert page.locator("output").inner_text() == "k = 1"
    first = drawing.screenshot()
    drag(page, slider, 400, 0)
    assert page.locator("output").inner_text() == "k = 3"
    assert drawing.screenshot() != first
    page.keyboard.press("Home")
    assert drawing.screenshot() == first
    page.get_by_role("button", name="Play").click()
    page.locator("output", has_text="k = 2.5").wait_for()


def test_a_turned_animation_stays_turned(show):
    page = show("animate(plot3d, [k, x=0..1, y=0..1, color=red], k=0..1, frames=2);")
    canvas = page.locator("canvas")
    drag(page, page.locator("figure svg"), 30, 0)
    low = canvas.evaluate(RED)["height"]
    page.get_by_role("slider").press("End")
    assert canvas.evaluate(RED)["height"] > low + 0.2


def test_without_scripts_the_drawings_remain(show):
    page = show(SADDLE + LINES, java_script_enabled=False)
    assert [own.is_visible() for own in page.locator("figure svg").all()] == [True] * 2
    assert page.get_by_role("slider").count() == 0
    assert page.locator("figure text", has_text="k = ").count() == 4


def test_the_users_text_is_text(show):
    text = "</script></template><img src=x onerror=alert(1)>'&\\\""
    texts = "title=T, caption=T, labels=[T, T, T]"
    page = show(
        f'T := "{text}": p := textplot3d([0, 0, 0, T], {texts}):'
        "p; display([p, p], insequence=true);"
    )
    for figure in page.locator("figure svg").all():
        figure.scroll_into_view_if_needed()
        drag(page, figure, 20, 20)
    assert page.locator("img").count() == 0
    assert page.locator("output").inner_text() == text.replace("\\", "")

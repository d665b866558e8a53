"""What a cell shows, and the help with typing it."""

import pytest


def test_each_result_comes_as_latex_and_as_text(kernel):
    outputs = kernel.run("a := x^2/2; b := 3: a*b")
    assert [(output["kind"], output["execution_count"]) for output in outputs] == [
        ("execute_result", 1)
    ] * 2
    assert outputs[1]["data"] == {
        "text/plain": "3/2*x^2",
        "text/latex": r"$\displaystyle \frac{3}{2} x^{2}$",
    }
    assert kernel.run("interface(prettyprint=0): %;")[-1]["data"].keys() == {
        "text/plain"
    }


def test_an_explanation_is_a_numbered_list(kernel):
    *steps, result = kernel.run("Explain(MapDeg([t^2, t^4], t));")
    assert len(steps) > 1
    for number, step in enumerate(steps, 1):
        assert all(text.startswith(f"{number}. ") for text in step["data"].values())
    assert result["data"]["text/plain"] == "2"


def test_a_huge_result_is_shortened_and_lprint_gives_all(kernel):
    [result] = kernel.run("(x+y+1)^80;")
    assert all(len(text) < 3000 for text in result["data"].values())
    assert all("Shortened from 3321 terms." in text for text in result["data"].values())
    assert (
        "".join(output["text"] for output in kernel.run("lprint(%);")).count("+")
        == 3320
    )


def test_a_long_loop_loses_no_output(kernel):
    outputs = kernel.run("for i to 20000 do i end do;")
    texts = [
        o["text"] if o["kind"] == "stream" else o["data"]["text/plain"] + "\n"
        for o in outputs
    ]
    assert [line for line in "".join(texts).splitlines() if line.isdigit()] == [
        str(i) for i in range(1, 20001)
    ]
    assert sum(output["kind"] != "stream" for output in outputs) == 300


def test_an_error_has_its_marker_and_ends_the_cell(kernel):
    [error] = kernel.run("a := 1: α := [α, 2t]; a := 2:")
    assert error["traceback"] == [
        "Error, a `*` is missing between `2` and `t`",
        " --> In[1]:1:19",
        "  |",
        "1 | a := 1: α := [α, 2t]; a := 2:",
        "  |                   ^",
        "help: write `2*t`",
        "The statements after this one were not run.",
    ]
    assert kernel.value("a") == "1"


def test_a_silent_cell_shows_nothing_and_has_no_number(kernel):
    assert kernel.run("a := 5; 1/0;", silent=True) == []
    [output] = kernel.run("a")
    assert (output["execution_count"], output["data"]["text/plain"]) == (1, "5")


def test_quit_ends_the_cell_and_asks_a_console_to_leave(kernel):
    reply = kernel.reply(kernel.client.execute("a := 1: quit; a := 2:"))
    assert reply["payload"] == [{"source": "ask_exit", "keepkernel": False}]
    assert kernel.value("a") == "1"


@pytest.mark.parametrize(
    ("typed", "completed"),
    [
        ("α := 𝔸 + Implicitiz|(P)", ["α := 𝔸 + Implicitize(P)"]),
        ("1 + θ|", ["1 + θeta"]),
        ("MapDeg(α, method=mu|)", ["MapDeg(α, method=mubasis)"]),
        ('read "β|"', ['read "β.mpl"']),
        ("# α Implicitiz|", []),
    ],
)
def test_completion_counts_characters(kernel, tmp_path, typed, completed):
    (tmp_path / "β.mpl").touch()
    kernel.run("θeta := 1:")
    code = typed.replace("|", "")
    reply = kernel.reply(kernel.client.complete(code, typed.index("|")))
    start, end = reply["cursor_start"], reply["cursor_end"]
    assert [code[:start] + word + code[end:] for word in reply["matches"]] == completed


@pytest.mark.parametrize(
    ("typed", "start"),
    [
        ("αβγδ := Map|Deg(P)", "MapDeg: "),
        ("αβγδ := gcd(lcm(α, β), P|)", "gcd: "),
        ("gcd(α, β);|", "gcd: "),
        ("Groebner[Ba|sis]", "Groebner[Basis]: "),
        ("α + P|", "P := [t, t^2]"),
        ("whi|le", "while: "),
        ("α + Q|", None),
    ],
)
def test_help_is_for_what_is_at_the_cursor(kernel, typed, start):
    kernel.run("P := [t, t^2]:")
    reply = kernel.reply(
        kernel.client.inspect(typed.replace("|", ""), typed.index("|"))
    )
    assert reply["found"] == (start is not None)
    assert reply["data"].get("text/plain", "").startswith(start or "")


def test_an_animation_comes_with_its_slider(kernel):
    [output] = kernel.run("animate(plot, [k*x, x=0..1], k=1..2, frames=3);")
    assert set(output["data"]) == {"text/plain", "image/svg+xml", "text/html"}
    html = output["data"]["text/html"]
    assert (html.count("<template"), html.count("<script")) == (3, 1)

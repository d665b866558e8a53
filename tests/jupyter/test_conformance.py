"""Jupyter's own tests of a kernel, and the lessons as notebooks."""

import subprocess

import jupyter_kernel_test
import nbformat
import pytest
from conftest import BIRAT, PATIENCE
from nbclient import NotebookClient


class TestProtocol(jupyter_kernel_test.KernelTests):
    kernel_name = "birat"
    language_name = "birat"
    file_extension = ".mpl"
    code_hello_world = 'printf("hello, world\\n");'
    code_stderr = "interface(verboseproc=2):"
    completion_samples = ({"text": "Implicitiz", "matches": {"Implicitize"}},)
    complete_code_samples = ("1", "x := 2;", "if true then 1 end if")
    incomplete_code_samples = ("[1,", "for i to 3 do", "1 +", "(* open")
    invalid_code_samples = ("2t;", "f(1]")
    code_generate_error = "1/0;"
    code_execute_result = ({"code": "MapDeg([t^2, t^4])", "result": "2"},)
    code_display_data = (
        {"code": "Plot([t, t^2])", "mime": "image/svg+xml"},
        {"code": "print(x^2)", "mime": "text/latex"},
    )
    code_inspect_sample = "MapDeg"


@pytest.mark.parametrize("lesson", ["circle", "covers"])
def test_a_lesson_runs_as_a_notebook(lesson, tmp_path):
    path = tmp_path / "lesson.ipynb"
    subprocess.run([BIRAT, "--lesson", lesson, "--notebook", path], check=True)
    notebook = nbformat.read(path, as_version=4)
    nbformat.validate(notebook)
    NotebookClient(notebook, timeout=PATIENCE).execute()
    nbformat.validate(notebook)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    forms = {form for output in outputs for form in output.get("data", {})}
    assert forms >= {"text/plain", "text/latex", "text/markdown"}

    # Saved with its outputs, it replays to the results that the kernel gave.
    nbformat.write(notebook, path)
    replay = subprocess.run([BIRAT, path], check=True, capture_output=True, text=True)
    results = [
        o.data["text/plain"] for o in outputs if o.output_type == "execute_result"
    ]
    assert len(results) > 5
    assert all(result in replay.stdout for result in results if "[..." not in result)

"""Installs the kernel in a scratch folder, and starts it as a client would."""

import os
import subprocess
from pathlib import Path

import pytest
from jupyter_client.manager import KernelManager

BIRAT = os.environ.get("BIRAT", Path(__file__).parents[2] / "target/debug/birat")
# Only a hung kernel takes this long, however busy the machine is.
PATIENCE = 60
ENDLESS = 'printf("started\\n"): do end do:'


@pytest.fixture(scope="session", autouse=True)
def installed(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("JUPYTER_PATH", raising=False)
        patch.setenv("JUPYTER_PREFER_ENV_PATH", "0")
        patch.setenv("JUPYTER_DATA_DIR", str(tmp_path_factory.mktemp("jupyter")))
        subprocess.run([BIRAT, "--install-kernel"], check=True)
        yield


class Kernel:
    def __init__(self, folder, **options):
        self.manager = KernelManager(kernel_name="birat", **options)
        self.manager.start_kernel(cwd=folder)
        self.client = self.manager.client()
        self.client.start_channels()
        self.client.wait_for_ready(PATIENCE)

    def outputs(self, request):
        """The messages of a request, from its input to its end, as they arrive."""
        while True:
            message = self.client.get_iopub_msg(timeout=PATIENCE)
            kind, content = message["msg_type"], message["content"]
            if message["parent_header"].get("msg_id") != request:
                continue
            if content.get("execution_state") == "idle":
                return
            if kind not in ("status", "execute_input"):
                yield {"kind": kind, **content}

    def reply(self, request):
        while True:
            message = self.client.get_shell_msg(timeout=PATIENCE)
            if message["parent_header"]["msg_id"] == request:
                return message["content"]

    def run(self, code, **options):
        return list(self.outputs(self.client.execute(code, **options)))

    def value(self, code):
        [output] = self.run(code)
        return output["data"]["text/plain"]

    def start(self, code):
        """Returns once the cell has printed something."""
        request = self.client.execute(code)
        assert next(self.outputs(request))["text"] == "started\n"
        return request

    def stop(self):
        self.client.stop_channels()
        self.manager.shutdown_kernel(now=True)


@pytest.fixture
def kernel(tmp_path):
    kernel = Kernel(tmp_path)
    yield kernel
    kernel.stop()

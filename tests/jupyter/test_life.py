"""Interrupts, the end of a kernel, and messages that must not be obeyed."""

import contextlib
import signal
import socket
import subprocess
import sys
from pathlib import Path

import pytest
import zmq
from conftest import ENDLESS, PATIENCE, Kernel
from jupyter_client.session import Session


@contextlib.contextmanager
def connected(kernel, kind, port):
    with zmq.Context() as context, context.socket(kind) as peer:
        peer.linger, peer.rcvtimeo = 0, PATIENCE * 1000
        peer.connect(f"tcp://127.0.0.1:{port}")
        yield peer


@pytest.mark.parametrize("way", ["message", "signal"])
def test_an_interrupt_loses_nothing(kernel, way):
    kernel.run("a := 1:")
    request = kernel.start(
        'b := 2: for i do a := i: if i = 1 then printf("started\\n") fi od:'
    )
    waiting = kernel.client.execute("a := 7:")
    if way == "message":
        kernel.manager.interrupt_kernel()
    else:
        kernel.manager.signal_kernel(signal.SIGINT)
    assert kernel.reply(request)["ename"] == "Interrupted"
    assert kernel.reply(waiting)["status"] == "aborted"
    assert kernel.value("a, b, i") == "1, 2, i"


def test_an_interrupt_between_cells_stops_none(kernel):
    kernel.client.control_channel.send(kernel.client.session.msg("interrupt_request"))
    assert kernel.client.get_control_msg(timeout=PATIENCE)["content"]["status"] == "ok"
    assert kernel.value("1 + 1") == "2"


def test_the_heartbeat_answers_during_a_computation(kernel):
    kernel.start(ENDLESS)
    with connected(kernel, zmq.REQ, kernel.manager.hb_port) as heart:
        heart.send(b"ping")
        assert heart.recv() == b"ping"


def test_a_shutdown_is_clean_during_a_computation(kernel):
    kernel.start(ENDLESS)
    kernel.client.execute(ENDLESS)
    reply = kernel.client.shutdown(reply=True, timeout=PATIENCE)
    assert reply["content"] == {"status": "ok", "restart": False}
    assert kernel.manager.provisioner.process.wait(PATIENCE) == 0


def test_a_restart_forgets_the_session(kernel):
    kernel.run("a := 1:")
    kernel.manager.restart_kernel()
    kernel.client.wait_for_ready(PATIENCE)
    [output] = kernel.run("a")
    assert (output["execution_count"], output["data"]["text/plain"]) == (1, "a")


def test_the_kernel_ends_with_the_program_that_started_it():
    code = """if True:
        import os
        from jupyter_client.manager import start_new_kernel
        start_new_kernel(kernel_name="birat")
        os._exit(0)"""
    # The kernel inherits the pipe, so this returns only when it has ended.
    command = [sys.executable, "-c", code]
    run = subprocess.run(command, stdout=subprocess.PIPE, timeout=PATIENCE, check=False)
    assert run.returncode == 0


def test_jupyter_runs_a_script_once(tmp_path):
    (tmp_path / "a.mpl").write_text("n := 6*7;")
    command = [sys.executable, "-m", "jupyter_client.runapp", "--kernel=birat", "a.mpl"]
    run = subprocess.run(
        command, cwd=tmp_path, capture_output=True, timeout=PATIENCE, check=True
    )
    assert run.stdout == b"n := 42"


def test_local_sockets_serve_too(tmp_path):
    kernel = Kernel(tmp_path, transport="ipc", ip=str(tmp_path / "k"))
    try:
        assert kernel.value("2^10") == "1024"
    finally:
        kernel.stop()


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_it_listens_only_where_the_file_says(kernel):
    process = Path(f"/proc/{kernel.manager.provisioner.pid}")
    own = {str(link.readlink()) for link in (process / "fd").iterdir()}
    tables = [process / "net" / name for name in ("tcp", "tcp6", "udp", "udp6")]
    rows = [
        row.split()
        for t in tables
        if t.exists()
        for row in t.read_text().splitlines()[1:]
    ]
    places = {row[1] for row in rows if f"socket:[{row[9]}]" in own}
    assert places == {f"0100007F:{port:04X}" for port in kernel.manager.ports}


def test_only_rightly_signed_messages_are_run_and_only_once(kernel):
    kernel.run("n := 0:")
    session = kernel.client.session

    def frames(signer, code):
        return signer.serialize(signer.msg("execute_request", {"code": code}))

    genuine = frames(session, "n := n + 1:")
    forged = [frames(Session(key=key), "n := n + 10:") for key in (b"wrong", b"")]
    changed = [*genuine[:-1], b'{"code": "n := n + 100:"}']
    with connected(kernel, zmq.DEALER, kernel.manager.shell_port) as shell:
        for message in [
            *forged,
            changed,
            genuine,
            genuine,
            frames(session, "n := n + 1000:"),
        ]:
            shell.send_multipart(message)
        replies = [session.recv(shell, mode=0)[1] for _ in range(2)]
    assert [reply["content"]["execution_count"] for reply in replies] == [2, 3]
    assert kernel.value("n") == "1001"


@pytest.mark.parametrize("channel", ["shell_port", "control_port"])
def test_a_malformed_message_does_not_end_the_kernel(kernel, channel):
    session = kernel.client.session

    def signed(header, content):
        parts = [header, b"{}", b"{}", content]
        return [b"<IDS|MSG>", session.sign(parts), *parts]

    def header(kind):
        return session.pack(session.msg_header(kind))

    unanswered = [[b""], [b"<IDS|MSG>"], [b"\xff"] * 9, signed(header("gossip"), b"{}")]
    unanswered += [signed(text, b"{}") for text in (b"\xff", b"[]", b'{"msg_type": 1}')]
    contents = [
        b"{",
        b"[]",
        b"{}",
        b'{"code": 1}',
        b'{"code": "\\ud800"}',
        b"[" * 100_000,
    ]
    refused = [signed(header("execute_request"), content) for content in contents]
    refused.append(
        signed(header("complete_request"), b'{"code": "", "cursor_pos": -1}')
    )
    refused.append(signed(header("miracle_request"), b"{}"))
    with connected(kernel, zmq.DEALER, getattr(kernel.manager, channel)) as peer:
        for message in unanswered + refused:
            peer.send_multipart(message)
        for _ in refused:
            assert session.recv(peer, mode=0)[1]["content"]["status"] == "error"
    assert kernel.value("1 + 1") == "2"


def test_bytes_that_are_no_message_do_not_end_the_kernel(kernel):
    greeting = b"\xff" + bytes(8) + b"\x7f\x03\x00" + b"NULL".ljust(52, b"\0")
    ready = b"\x05READY\x0bSocket-Type\0\0\0\x06DEALER"
    handshake = greeting + bytes([4, len(ready)]) + ready
    huge_frame = b"\x02" + (1 << 60).to_bytes(8, "big")
    for port in kernel.manager.ports:
        for data in [
            b"GET / HTTP/1.1\r\n\r\n" * 9,
            greeting + huge_frame,
            handshake + huge_frame,
        ]:
            with socket.create_connection(("127.0.0.1", port), PATIENCE) as peer:
                peer.sendall(data)
                with contextlib.suppress(ConnectionResetError):
                    while peer.recv(4096):
                        pass
    assert kernel.value("1 + 1") == "2"

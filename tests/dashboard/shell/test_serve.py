import socket

import psutil
import pytest
import uvicorn

from dashboard import site
from worldearth.serve import serve_command


def test_a_busy_port_is_one_clear_message(cli):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        done = cli("serve", "--no-open", "--port", port)
    assert done.returncode == 2
    assert f"Port {port} is in use" in done.stderr and "--port" in done.stderr


@pytest.mark.parametrize("flag", ["--port=70000", "--port=-1", "--host="])
def test_an_impossible_address_is_refused(cli, flag):
    done = cli("serve", "--no-open", flag)
    assert done.returncode == 2 and flag.partition("=")[0] in done.stderr


def test_it_listens_on_loopback_only_and_says_where(server):
    url, log = server
    port = int(url.rpartition(":")[2])
    (process,) = [p for p in psutil.Process().children() if f"--port={port}" in p.cmdline()]
    listening = [each.laddr for each in process.net_connections() if each.status == "LISTEN"]
    assert listening == [("127.0.0.1", port)]
    assert url in log.read_text()


def test_only_the_switchboard_gives_up_a_silent_socket(monkeypatch):
    """Uvicorn's own pings would end it after 40 s, as with a locked phone."""
    configs = []
    monkeypatch.setattr(site, "make_app", lambda **_: None)
    monkeypatch.setattr(uvicorn.Server, "run", lambda server, _: configs.append(server.config))
    serve_command(port=0, open_browser=False)
    assert configs[0].ws_ping_interval is None

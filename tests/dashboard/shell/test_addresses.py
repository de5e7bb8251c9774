import socket
from types import SimpleNamespace

import psutil
import pytest

from dashboard.shell.addresses import reachable_urls, urls_of

INTERFACES = {
    "lo": ["127.0.0.1", "::1"],
    "docker0": ["172.17.0.1"],
    "eth0": ["10.0.0.9"],
    "usb0": ["169.254.3.4"],
    "wlan0": ["192.168.1.23", "fe80::1%wlan0", "fd00::23"],
}


@pytest.fixture(autouse=True)
def laptop(monkeypatch):
    """On Wi-Fi, with its cable unplugged and Docker running."""

    def entry(address):
        family = socket.AF_INET6 if ":" in address else socket.AF_INET
        return SimpleNamespace(family=family, address=address)

    addresses = {name: list(map(entry, each)) for name, each in INTERFACES.items()}
    states = {name: SimpleNamespace(isup=name != "eth0") for name in INTERFACES}
    monkeypatch.setattr(psutil, "net_if_addrs", lambda: addresses)
    monkeypatch.setattr(psutil, "net_if_stats", lambda: states)
    monkeypatch.delenv("SOLARA_ROOT_PATH", raising=False)


@pytest.mark.parametrize(
    ("host", "names"),
    [
        ("0.0.0.0", ["192.168.1.23", "169.254.3.4", "172.17.0.1"]),
        ("::", ["[fd00::23]"]),
        ("192.168.1.23", ["192.168.1.23"]),
        ("127.0.0.1", []),
        ("::1", []),
    ],
)
def test_phones_are_offered_the_addresses_they_can_reach_and_wifi_first(host, names):
    assert urls_of(host, 8765) == [f"http://{name}:8765" for name in names]


@pytest.mark.parametrize(
    "cards",
    [
        {"Ethernet 2": "192.168.56.1", "Wi-Fi": "10.4.7.21"},
        {"Ethernet 2": "192.168.56.1", "Ethernet": "10.4.7.21"},
        {"NordLynx": "10.5.0.2", "WLAN": "192.168.178.30"},
        {"vEthernet (WSL)": "172.20.0.1", "Ethernet": "10.4.7.21"},
        {"en5": "10.9.9.9", "bridge100": "192.168.2.1"},
    ],
    ids=["VirtualBox", "VirtualBox and a cable", "VPN", "WSL", "a Mac's hotspot"],
)
def test_the_address_that_phones_share_comes_first(monkeypatch, cards):
    found = {
        name: [SimpleNamespace(family=socket.AF_INET, address=address)]
        for name, address in cards.items()
    }
    monkeypatch.setattr(psutil, "net_if_addrs", lambda: found)
    assert urls_of("0.0.0.0", 81) == [f"http://{each}:81" for each in reversed(cards.values())]


def test_a_server_on_loopback_cannot_be_reached():
    with socket.create_server(("127.0.0.1", 0)):
        assert reachable_urls() == []


def test_the_port_is_that_of_the_listening_socket_and_the_prefix_is_kept(monkeypatch):
    sockets = [
        SimpleNamespace(laddr=("192.168.1.23", 50000), status=psutil.CONN_ESTABLISHED),
        SimpleNamespace(laddr=("192.168.1.23", 81), status=psutil.CONN_LISTEN),
    ]
    monkeypatch.setattr(psutil.Process, "net_connections", lambda *_: sockets)
    monkeypatch.setenv("SOLARA_ROOT_PATH", "we/")
    assert reachable_urls() == ["http://192.168.1.23:81/we"]

"""Where other devices can reach this server. No packet is sent and no name is looked up."""

import os
import re
import socket
from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network
from typing import Any

import psutil

# Interfaces of containers, virtual machines and VPNs, which a phone seldom shares.
_VIRTUAL = (
    "br-", "bridge", "docker", "tailscale", "tap", "tun", "utun", "vbox", "veth", "virbr",
    "virtualbox", "vmnet", "vmware", "wg", "cni", "cscotun", "gpd", "hamachi", "ipsec", "lxc",
    "lxd", "mullvad", "nordlynx", "podman", "ppp", "proton", "vnic", "zerotier", "zt",
)  # fmt: skip
_VPN = re.compile("vpn|wireguard|anyconnect|globalprotect|warp")
# Windows calls any card "Ethernet 2". These are VirtualBox's networks, and the makers' numbers in
# the hardware addresses of VirtualBox, VMware, Hyper-V, Parallels and Cisco's VPN.
_VIRTUAL_NETWORKS = (ip_network("192.168.56.0/24"), ip_network("192.168.99.0/24"))
_VIRTUAL_CARDS = ("0a:00:27", "00:50:56:c0", "00:15:5d", "00:1c:42", "00:05:9a")
# On a Mac, en0 is the Wi-Fi of a laptop.
_WIRELESS = re.compile("wl|wi-?fi|wireless|drahtlos|en0$")
# A hotspot's name and own address on macOS, Windows and Linux. Whoever opens one means it.
_HOTSPOTS = (("bridge", "192.168.2.1"), ("", "192.168.137.1"), ("wl", "10.42.0.1"))


def root_path() -> str:
    """What a proxy puts before our paths, such as "/class", or else nothing."""
    return f"/{os.environ.get('SOLARA_ROOT_PATH', '').strip('/')}".rstrip("/")


def is_own_computer(client: str) -> bool:
    """Whether a visitor's IP address is this computer's loopback, or unknown."""
    return client in ("", "::1") or client.removeprefix("::ffff:").startswith("127.")


def reachable_urls() -> list[str]:
    """This server's base URLs for other devices, the likeliest first; none if it is on loopback.

    It asks the system anew each time, since a laptop may change its network.
    """
    try:
        sockets = psutil.Process().net_connections("tcp")
    except psutil.Error:
        return []
    listening = [each.laddr for each in sockets if each.status == psutil.CONN_LISTEN]
    return [url for host, port in listening for url in urls_of(host, port)]


def urls_of(host: str, port: int) -> list[str]:
    """The same for a socket that is bound to this IP address and port."""
    bound = ip_address(host)
    addresses = _own_addresses(bound.version) if bound.is_unspecified else [bound]
    names = [f"[{each}]" if each.version == 6 else str(each) for each in addresses if _usable(each)]
    return [f"http://{name}:{port}{root_path()}" for name in names]


def _own_addresses(version: int) -> list[IPv4Address | IPv6Address]:
    family = socket.AF_INET if version == 4 else socket.AF_INET6
    down = {name for name, state in psutil.net_if_stats().items() if not state.isup}
    found = [
        (_rank(name.lower(), each.address, addresses), ip_address(each.address))
        for name, addresses in psutil.net_if_addrs().items()
        for each in addresses
        if each.family == family and name not in down
    ]
    found.sort(key=lambda each: each[0])
    return list(dict.fromkeys(address for _, address in found))


def _rank(name: str, address: str, entries: list[Any]) -> int:
    """A hotspot comes first, then Wi-Fi, then a cable, and last what is virtual."""
    if any(name.startswith(start) and address == own for start, own in _HOTSPOTS):
        return 0
    if _WIRELESS.match(name) and not ip_address(address).is_link_local:
        return 1
    cards = [each.address.lower().replace("-", ":") for each in entries]
    if (
        name.startswith(_VIRTUAL)
        or _VPN.search(name)
        or any(ip_address(address) in network for network in _VIRTUAL_NETWORKS)
        or any(card.startswith(_VIRTUAL_CARDS) for card in cards)
    ):
        return 4
    return 3 if ip_address(address).is_link_local else 2


def _usable(address: IPv4Address | IPv6Address) -> bool:
    """Browsers take no link-local address of IPv6, which needs the name of an interface."""
    return not (address.is_loopback or (address.version == 6 and address.is_link_local))

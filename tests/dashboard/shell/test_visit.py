import logging

import pytest

from batch.workers.job import Job
from batch.workers.pool import Pool


def test_an_unknown_action_is_logged_and_changes_nothing(visitor, caplog):
    before = visitor.open("/madiams").view
    assert visitor.do("sett", name="price").view == before
    assert caplog.record_tuples == [
        ("dashboard.shell.visit", logging.WARNING, "Unknown action 'sett' on the page /madiams.")
    ]


def test_an_action_for_a_page_just_left_is_no_fault(visitor, caplog):
    caplog.set_level(logging.INFO, "dashboard.shell.visit")
    assert not visitor.open("/lessons").do("pin").error
    assert [record.levelno for record in caplog.records] == [logging.INFO]


@pytest.mark.parametrize(
    ("client", "address"), [("127.0.0.1", "http://192.0.2.7:8765"), ("192.0.2.9", "")]
)
def test_the_teacher_shares_an_address_that_the_class_can_reach(
    visitor, monkeypatch, client, address
):
    monkeypatch.setattr("dashboard.shell.visit.reachable_urls", lambda: ["http://192.0.2.7:8765"])
    visitor.visit.client = client
    assert visitor.open("/madiams").do("share").view["reachable"] == address


@pytest.mark.parametrize(
    ("address", "action", "shown"),
    [
        ("/madiams", "all_settings", "settings"),
        ("/watch?model=earth&end_year=2026", "changing", "changing"),
    ],
)
def test_an_open_panel_is_in_the_link_and_so_survives_a_restart(visitor, address, action, shown):
    closed = visitor.open(address).view["link"]
    opened = visitor.do(action, value=True).view["link"]
    assert not visitor.open(closed).view[shown]
    assert visitor.open(opened).view[shown]


def test_compiling_is_announced_on_the_page_and_the_terminal(
    visitor, monkeypatch, tmp_path, capsys
):
    (tmp_path / "uncompiled.py").write_text(
        "import time, numba\n"
        "def job(checkpoint):\n"
        "    numba.njit(lambda: 1)()\n"
        "    while True:\n"
        "        checkpoint()\n"
        "        time.sleep(0.01)\n"
    )
    monkeypatch.syspath_prepend(tmp_path)
    visitor.visit.pool = cold = Pool(Job(__import__("uncompiled").job, ()), size=1)
    try:
        visitor.send("open", path="/")
        visitor.wait(lambda: visitor.view["compiling"] and visitor.view["busy"])
    finally:
        cold.close()
    assert capsys.readouterr().err.count("Compiling the equations") == 1

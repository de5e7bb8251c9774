import json
import re
from http.client import HTTPConnection
from pathlib import Path

import pytest

import dashboard
from dashboard.site import PAGES, make_app
from tests.dashboard.network import Server

ASSET = "/static/assets/"


@pytest.fixture(scope="module")
def get(pool):
    server = Server(lambda: make_app(pool))
    connection = HTTPConnection("127.0.0.1", server.port)

    def fetch(path, headers=None):
        connection.request("GET", path, headers=headers or {})
        reply = connection.getresponse()
        reply.body = reply.read()
        return reply

    yield fetch
    connection.close()
    server.stop()


def test_only_an_address_that_names_the_content_may_be_kept_unasked(get):
    page = get("/join/ABCD")
    assert page.status == 200 and page.getheader("Cache-Control") == "no-cache"
    assert get("/", {"If-None-Match": page.getheader("ETag")}).status == 304
    script = re.search(r"app-[\w-]+\.js", page.body.decode())[0]
    assert "immutable" in get(ASSET + script).getheader("Cache-Control")
    assert get(ASSET + "favicon.svg").getheader("Cache-Control") == "no-cache"
    assert get(ASSET + "app-older.js").status == get(ASSET + "../visit.py").status == 404


def test_each_page_has_its_part_and_none_waits_for_the_charts(get):
    parts = json.loads(re.search(r"const parts = (.*);", get("/").body.decode())[1])
    for page in PAGES:
        files = parts[f"{page.component}.page"]
        assert all(get(ASSET + name).status == 200 for name in files)
        assert not any(name.startswith("echarts") for name in files)


def test_every_icon_that_a_component_names_is_built_in():
    texts = {p.name: p.read_text("utf-8") for p in Path(dashboard.__file__).parent.rglob("*.vue")}
    named = set(re.findall(r'<we-icon\s(?:[^>]*?\s)?name="([\w-]+)"', "".join(texts.values())))
    listed = set(re.findall(r'([\w-]+)"?: mdi\.', texts["we-icon.vue"]))
    assert "close" in named and named <= listed


@pytest.mark.parametrize(
    ("name", "holders"),
    [
        ("scripts", ["@vue/runtime-core", "(Evan) You", "echarts", "zrender", "@mdi/js"]),
        ("echarts-NOTICE", ["The Apache Software Foundation"]),
        ("roboto", ["SIL Open Font License"]),
        ("world-atlas", ["Michael Bostock"]),
    ],
)
def test_the_licences_come_with_the_build(get, name, holders):
    text = get(f"{ASSET}licenses/{name}.txt").body.decode()
    assert all(each in text for each in holders)


@pytest.mark.parametrize(("named", "root"), [("/we/", "/we"), ("//elsewhere", ""), ('/"><b>', "")])
def test_a_proxy_may_name_its_prefix_in_a_header(get, named, root):
    page = get("/", {"X-Script-Name": named}).body.decode()
    assert f'root: "{root}",' in page and f'href="{root}/static/assets/favicon.svg' in page

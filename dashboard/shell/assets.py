"""The page and the files that Vite has built for it: compressed once, and kept by browsers."""

import gzip
import hashlib
import json
import threading
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any

import jinja2
from starlette.requests import Request
from starlette.responses import Response

from batch.build import Build

_TEMPLATE = Path(__file__).with_name("page.html.j2")
# Windows takes these from its registry, where they are often wrong.
_TYPES = {".css": "text/css", ".html": "text/html", ".js": "text/javascript"}
_TYPES |= {".svg": "image/svg+xml", ".txt": "text/plain", ".woff2": "font/woff2"}


class Asset:
    """One that `is_lasting` has its content's hash in its name, so no browser need ask again."""

    def __init__(self, name: str, content: bytes, is_lasting: bool = False) -> None:
        self.content = content
        self._digest = hashlib.sha256(content).hexdigest()[:12]
        self._type = _TYPES[Path(name).suffix]
        self._caching = "max-age=31536000, immutable" if is_lasting else "no-cache"

    @cached_property
    def _packed(self) -> bytes:
        return gzip.compress(self.content, mtime=0)

    def answer(self, request: Request) -> Response:
        headers = {
            "Cache-Control": self._caching,
            "ETag": f'W/"{self._digest}"',
            "Vary": "Accept-Encoding",
        }
        if self._digest in request.headers.get("if-none-match", ""):
            return Response(status_code=304, headers=headers)
        if "gzip" in request.headers.get("accept-encoding", ""):
            return Response(self._packed, 200, headers | {"Content-Encoding": "gzip"}, self._type)
        return Response(self.content, 200, headers, self._type)


class Assets:
    """In a clone, asking for the page builds what was edited, so an edit needs no restart."""

    def __init__(self, build: Build | None = None) -> None:
        self._build = build or Build()
        self._lock = threading.Lock()
        #: Those of earlier builds stay, for tabs that are still open.
        self._files: dict[str, Asset] = {}
        self._manifest: dict[str, Any] = {}
        self._refresh()

    @property
    def version(self) -> str:
        """Differs if an open page has another release's scripts than this server."""
        return self._script

    def find(self, name: str) -> Asset | None:
        return self._files.get(name)

    def page(self, root: str) -> Asset:
        self._refresh()
        parts = {
            each["name"]: sorted(self._with_imports(source))
            for source, each in self._manifest.items()
            if each.get("isEntry") or each.get("isDynamicEntry")
        }
        text = _template(_TEMPLATE.read_text("utf-8")).render(
            root=root, version=self.version, script=self._script, parts=parts, styles=self._styles
        )
        return Asset("page.html", text.encode())

    def _with_imports(self, source: str) -> set[str]:
        chunk = self._manifest[source]
        return {chunk["file"]}.union(*map(self._with_imports, chunk.get("imports", ())))

    def _refresh(self) -> None:
        with self._lock, self._build.up_to_date() as folder:
            manifest = json.loads(_read(folder / "manifest.json"))
            if manifest == self._manifest:
                return
            lasting = {each["file"] for each in manifest.values()}
            licences = (f"licenses/{path.name}" for path in folder.glob("licenses/*"))
            for name in (*lasting, "favicon.svg", *licences):
                self._files[name] = Asset(name, _read(folder / name), name in lasting)
            self._script = next(each["file"] for each in manifest.values() if each.get("isEntry"))
            self._manifest, self._styles = manifest, manifest["style.css"]["file"]


@lru_cache(maxsize=1)
def _template(text: str) -> jinja2.Template:
    return jinja2.Template(text, autoescape=True)


def _read(path: Path) -> bytes:
    if not path.is_file():
        raise OSError(f"The page cannot be shown: {path} is missing. Install worldearth again.")
    return path.read_bytes()

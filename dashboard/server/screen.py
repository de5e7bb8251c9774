"""The one widget of a visitor: actions come in, descriptions of the page go out as JSON."""

from pathlib import Path
from typing import Any

import ipyvue
from traitlets import Unicode

from dashboard.compute.pool import Pool
from dashboard.visit import Visit

_COMPONENTS = Path(__file__).parent.parent / "components"


class Screen(ipyvue.VueTemplate):
    """The parts are text, because Vue would copy and observe every number of a structure."""

    template_file = str(_COMPONENTS / "screen.vue")

    view_json = Unicode("").tag(sync=True)
    result_json = Unicode("").tag(sync=True)
    detail_json = Unicode("").tag(sync=True)
    download_json = Unicode("").tag(sync=True)

    def __init__(self, pool: Pool) -> None:
        for path in sorted(_COMPONENTS.glob("we-*.vue")):
            ipyvue.register_component_from_string(path.stem, path.read_text(encoding="utf-8"))
        super().__init__()
        self._visit = Visit(pool, self._show)

    def vue_send(self, message: Any) -> None:
        self._visit.receive(message)

    def close(self) -> None:
        self._visit.close()
        super().close()

    def _show(self, parts: dict[str, str]) -> None:
        with self.hold_sync():
            for name, text in parts.items():
                setattr(self, f"{name}_json", text)

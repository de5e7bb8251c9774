"""From a path to its tracks."""

import io
import zipfile
from collections.abc import Mapping
from pathlib import Path, PurePosixPath

from abm.errors import InputError
from abm.files.sheets import open_sheets
from abm.files.text import MAX_FILE_BYTES, MAX_PUBLISHED_BYTES, check_size, log, read_bytes
from batch.validation.calibration.sources.layouts import find_layouts
from batch.validation.calibration.sources.tracks import Track, read_tracks
from batch.validation.calibration.sources.units import UNITS


def file_tracks(path: Path, where: Mapping[str, str]) -> list[Track]:
    content = _unzipped(read_bytes(path, MAX_PUBLISHED_BYTES), str(path))
    sheets, notes = open_sheets(content, str(path), MAX_PUBLISHED_BYTES // MAX_FILE_BYTES)
    for note in notes:
        log.warning(note)
    layouts = find_layouts(sheets)
    if not layouts:
        raise InputError(
            f"{path}: no table by year was found. It needs a header with year and any of "
            f"{', '.join(UNITS)}, and rows below it; or years along its header."
        )
    return [track for layout in layouts for track in read_tracks(layout, where)]


def _unzipped(content: bytes, source: str) -> bytes:
    """The World Bank and Our World in Data serve one CSV file in a zip archive, with metadata."""
    if not content.startswith(b"PK\x03\x04") or b"[Content_Types].xml" in content:
        return content
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            tables = [
                part
                for part in archive.infolist()
                if (name := PurePosixPath(part.filename.lower()).name).endswith(".csv")
                and "metadata" not in name
                and not name.startswith(".")
                and part.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
            ]
            if len(tables) == 1:
                with archive.open(tables[0]) as file:
                    content = file.read(MAX_PUBLISHED_BYTES + 1)
    except Exception as error:  # zipfile raises many kinds for a damaged or locked archive
        raise InputError(f"{source}: the archive cannot be unpacked ({error}).") from None
    if len(tables) != 1:
        raise InputError(
            f"{source}: this is no .xlsx workbook, but an archive with {len(tables)} CSV tables. "
            "Unpack it and name the table, or save it as .xlsx or CSV."
        )
    check_size(content, source, MAX_PUBLISHED_BYTES)
    return content

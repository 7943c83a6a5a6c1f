"""Fetching a b-file on request: the only use of the network. By A-number, cached, and paced."""

import http.client
import math
import os
import tempfile
import time
import urllib.error
import urllib.request
from importlib.metadata import version
from pathlib import Path
from urllib.parse import urlsplit

from platformdirs import user_cache_path

from invseq_rules.core.errors import InputError, InvseqError
from invseq_rules.core.files import decode, read_text
from invseq_rules.oeis.entries import MAX_BFILE_SIZE, Entry, bfile_name, read_bfile

ADDRESS_SETTING = "INVSEQ_RULES_OEIS_URL"
PAUSE_SETTING = "INVSEQ_RULES_OEIS_PAUSE"
CACHE_SETTING = "INVSEQ_RULES_CACHE"

_OEIS = "https://oeis.org"
_PAUSE = 10.0  # seconds between requests, as the OEIS's robots.txt asks
_TIMEOUT = 30
_REFUSALS = {
    403: "the server refused the request (HTTP 403); download the file yourself and put it beside the spec",
    404: "the server has no such entry (HTTP 404)",
    429: "the server asks for fewer requests (HTTP 429); try again later",
}


class _NoRedirects(urllib.request.HTTPRedirectHandler):
    """A redirect would be an unpaced request to an address that the user did not choose."""

    def redirect_request(self, *_args: object, **_kwargs: object) -> None:
        return None


def fetch(id: str) -> Entry:
    """The entry's b-file, from the cache or else from the server."""
    base = os.environ.get(ADDRESS_SETTING, _OEIS).rstrip("/")
    cache = _cache_folder(base)
    file = cache / bfile_name(id)
    try:
        return read_bfile(id, read_text(file, MAX_BFILE_SIZE), f"the downloaded {file.name}")
    except InputError:
        pass  # not cached, or damaged since
    try:
        cache.mkdir(parents=True, exist_ok=True)
        _wait_turn(cache / "last-request")
        data = _download(f"{base}/{id}/{file.name}")
        entry = read_bfile(id, decode(data), f"the downloaded {file.name}")
        with tempfile.NamedTemporaryFile(dir=cache, delete=False) as partial:
            partial.write(data)
        os.replace(partial.name, file)
    except InvseqError as error:
        raise InvseqError(f"cannot fetch {id} from {base}: {error}") from error
    except OSError as error:
        raise InvseqError(f"cannot write the cache {cache}: {error.strerror}; set {CACHE_SETTING}") from error
    return entry


def _cache_folder(base: str) -> Path:
    """One folder for each server, so that a mirror's terms never pass for the OEIS's."""
    try:
        parts = urlsplit(base)
        server = f"{parts.hostname}_{parts.port}" if parts.port else parts.hostname
    except ValueError:
        server = None
    if not server or parts.scheme not in ("http", "https"):
        raise InputError(f"{ADDRESS_SETTING} must be an http:// or https:// address, not '{base}'")
    return Path(os.environ.get(CACHE_SETTING) or user_cache_path("invseq-rules")) / server.replace(":", "_")


def _wait_turn(stamp: Path) -> None:
    """Keep the pause since the last request, which may have been another run's."""
    try:
        pause = float(os.environ.get(PAUSE_SETTING, _PAUSE))
    except ValueError:
        pause = math.nan
    if not 0 <= pause <= 3600:
        raise InputError(f"{PAUSE_SETTING} must be a number of seconds, from 0 to 3600")
    if stamp.exists():
        time.sleep(min(pause, max(0.0, stamp.stat().st_mtime + pause - time.time())))
    stamp.touch()


def _download(url: str) -> bytes:
    request = urllib.request.Request(url, headers={"User-Agent": f"invseq-rules/{version('invseq-rules')}"})
    try:
        with urllib.request.build_opener(_NoRedirects).open(request, timeout=_TIMEOUT) as reply:
            data: bytes = reply.read(MAX_BFILE_SIZE + 1)
            length = reply.headers.get("Content-Length", "")
    except urllib.error.HTTPError as error:
        error.close()
        raise InvseqError(_REFUSALS.get(error.code, f"the server answered HTTP {error.code}")) from error
    except http.client.IncompleteRead as error:
        raise InvseqError("the reply was cut off") from error
    except (OSError, http.client.HTTPException) as error:
        raise InvseqError(f"no answer ({getattr(error, 'reason', error)})") from error
    if len(data) > MAX_BFILE_SIZE:
        raise InvseqError(f"the reply is past the limit of {MAX_BFILE_SIZE >> 20} MB")
    # With no stated length, only the final line end shows that the last term is whole.
    if len(data) != int(length) if length.isdecimal() else not data.endswith(b"\n"):
        raise InvseqError("the reply was cut off")
    return data

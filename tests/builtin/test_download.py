"""`--online` against a server on the loopback address."""

import threading
import time
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import pytest

from invseq_rules import validate

SPEC = "patterns: 001,010\noeis: A999999"
BFILE = "".join(f"{n} {n}\n" for n in range(1, 21)).encode()


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append((self.path, self.headers["User-Agent"]))
        status, body, headers = self.server.reply
        self.send_response(status)
        for name, value in headers.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture
def server(write, monkeypatch):
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.requests, server.reply = [], (200, BFILE, {"Content-Length": len(BFILE)})
        monkeypatch.setenv("INVSEQ_RULES_OEIS_URL", f"http://127.0.0.1:{server.server_port}")
        monkeypatch.setenv("INVSEQ_RULES_OEIS_PAUSE", "0")
        monkeypatch.setenv("INVSEQ_RULES_CACHE", "cache")
        monkeypatch.setenv("no_proxy", "*")
        thread = threading.Thread(target=server.serve_forever, args=(0.01,))
        thread.start()
        yield server
        server.shutdown()
        thread.join()


def test_a_bfile_is_fetched_once_by_number_under_our_name(server, write, cli):
    path = write("a.yaml", SPEC)
    assert cli("validate", path, "--online").exit_code == 0
    assert validate(path, online=True).results[0].checked_to == 20
    ((address, agent),) = server.requests
    assert address == "/A999999/b999999.txt"
    assert agent.startswith("invseq-rules/")


def test_nothing_is_fetched_unasked_or_when_terms_are_at_hand(server, write):
    assert validate(write("a.yaml", SPEC)).results[0].status == "skip"
    assert validate(write("b.yaml", "patterns: 001,010\noeis: A000027"), online=True).ok
    assert server.requests == []


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        ((403, b"no", {}), "refused the request (HTTP 403)"),
        ((404, b"<html>", {}), "no such entry"),
        ((429, b"", {}), "fewer requests"),
        ((302, b"", {"Location": "/elsewhere"}), "HTTP 302"),
        ((200, BFILE[:24], {"Content-Length": len(BFILE)}), "cut off"),
        ((200, BFILE[:-2], {}), "cut off"),
        ((200, b"8\r\n1 1\n2 2\n\r\n", {"Transfer-Encoding": "chunked"}), "cut off"),
        ((200, b"<html>Just a moment</html>\n", {}), "not an index and a term"),
    ],
)
def test_a_bad_reply_is_an_error_and_is_not_cached(server, write, reply, cause):
    server.reply = reply
    (result,) = validate(write("a.yaml", SPEC), online=True).results
    assert result.status == "error"
    assert cause in result.message
    assert len(server.requests) == 1
    assert [file.name for file in Path("cache").glob("*/*")] == ["last-request"]


def test_requests_are_ten_seconds_apart_by_default(server, write, monkeypatch):
    pauses = []
    monkeypatch.delenv("INVSEQ_RULES_OEIS_PAUSE")
    monkeypatch.setattr(time, "sleep", pauses.append)
    monkeypatch.setattr(time, "time", lambda: next(Path("cache").glob("*/last-request")).stat().st_mtime + 3)
    assert validate(write("a.yaml", f"{SPEC}\n---\n{SPEC.replace('A9', 'A8')}"), online=True).ok
    assert pauses == [pytest.approx(7)]


def test_a_damaged_cache_is_fetched_again(server, write):
    path = write("a.yaml", SPEC)
    validate(path, online=True)
    next(Path("cache").glob("*/b*.txt")).write_text("garbage")
    assert validate(path, online=True).ok
    assert len(server.requests) == 2


def test_an_unusable_address_is_an_error(write):
    (result,) = validate(write("a.yaml", SPEC), online=True).results
    assert "INVSEQ_RULES_OEIS_URL must be" in result.message

"""A small language client that drives the real binary over its pipes."""

import json
import re
import subprocess
from pathlib import Path
from typing import IO, cast

from common import Json

URI = "untitled:draft.md"
DOCUMENT = {"textDocument": {"uri": URI}}
TOKENS = {"requests": {"full": {"delta": True}}, "tokenTypes": [], "tokenModifiers": [], "formats": ["relative"]}


class Client:
    """Starts a server and opens `text` in it. Diagnostics are pushed, so the review rules run."""

    def __init__(self, binary: Path, text: str, workspace: Json | None = None) -> None:
        self.process = subprocess.Popen([binary, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.input, self.output = cast(IO[bytes], self.process.stdin), cast(IO[bytes], self.process.stdout)
        self.last_id = self.version = self.reviews = 0
        capabilities = {
            "textDocument": {"semanticTokens": TOKENS, "publishDiagnostics": {}},
            "workspace": workspace or {},
        }
        self.request("initialize", {"capabilities": capabilities})
        self.send({"method": "initialized", "params": {}})
        item = {"uri": URI, "languageId": "markdown", "version": 0, "text": text}
        self.send({"method": "textDocument/didOpen", "params": {"textDocument": item}})
        self.result_id = self.request("textDocument/semanticTokens/full", DOCUMENT)["resultId"]

    def send(self, message: Json) -> None:
        body = json.dumps({"jsonrpc": "2.0"} | message).encode()
        self.input.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))

    def request(self, method: str, params: Json) -> Json:
        self.last_id += 1
        self.send({"id": self.last_id, "method": method, "params": params})
        self.input.flush()
        while True:
            length = int(self.output.readline().split(b":")[1])
            self.output.readline()
            message = json.loads(self.output.read(length))
            self.reviews += message.get("method") == "textDocument/publishDiagnostics"
            if message.get("id") == self.last_id and "method" not in message:
                return cast(Json, message["result"])

    def edit(self, line: int, start: int, end: int, text: str) -> None:
        self.version += 1
        place = {"start": {"line": line, "character": start}, "end": {"line": line, "character": end}}
        params = {
            "textDocument": {"uri": URI, "version": self.version},
            "contentChanges": [{"range": place, "text": text}],
        }
        self.send({"method": "textDocument/didChange", "params": params})

    def delta(self) -> None:
        params = DOCUMENT | {"previousResultId": self.result_id}
        self.result_id = self.request("textDocument/semanticTokens/full/delta", params)["resultId"]

    def peak_megabytes(self) -> float:
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(re.findall(r"VmHWM:\s*(\d+)", status)[0]) * 1024 / 1e6

    def close(self) -> None:
        self.process.kill()
        self.process.wait()

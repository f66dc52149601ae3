"""A chat-completions server on loopback, which answers as each test tells it."""

import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


def completion(content, finish_reason="stop"):
    text = content if isinstance(content, str | None) else json.dumps(content, ensure_ascii=False)
    choice = {"index": 0, "message": {"role": "assistant", "content": text}, "finish_reason": finish_reason}
    return 200, {"id": "chatcmpl-1", "object": "chat.completion", "created": 0, "model": "tiny", "choices": [choice]}


def error(status, message, kind="invalid_request_error"):
    return status, {"error": {"message": message, "type": kind, "param": None, "code": None}}


class ModelServer:
    """`respond` takes a request's JSON and gives a status, a body and perhaps headers, or None to hang up."""

    def __init__(self):
        self.requests, self.headers = [], []
        self.respond = lambda request: completion({"definition": None})
        self.may_answer = threading.Event()
        self.may_answer.set()
        self.was_asked = threading.Event()
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._server.model = self
        self._server.handle_error = lambda *_: None
        self.url = f"http://127.0.0.1:{self._server.server_port}/v1"
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()

    def says(self, **values):
        self.respond = lambda request: completion(values)

    def configure(self, folder, **settings):
        folder.mkdir(parents=True, exist_ok=True)
        values = {"url": self.url, "model": "tiny"} | settings
        lines = (f"{name} = {json.dumps(value)}\n" for name, value in values.items())
        (folder / "config.toml").write_text("[language_model]\n" + "".join(lines), encoding="utf-8")

    def close(self):
        self.may_answer.set()
        self._server.shutdown()
        self._server.server_close()


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        model = self.server.model
        request = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        model.requests.append(request)
        model.headers.append(self.headers)
        model.was_asked.set()
        model.may_answer.wait()
        reply = model.respond(request) if self.path == "/v1/chat/completions" else (404, "404 page not found")
        if reply is None:
            return
        status, body, *headers = reply
        data = (body if isinstance(body, str) else json.dumps(body)).encode()
        self.send_response(status)
        for name, value in {"Content-Length": str(len(data)), **dict(*headers)}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(data)

    def log_message(self, *_):
        pass

"""Waitress, taught to refuse a request that is too large without first storing it."""

import socket

from django.core.servers.basehttp import get_internal_wsgi_application
from waitress.adjustments import Adjustments
from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser
from waitress.server import BaseWSGIServer, create_server

from .sizes import LARGEST, most_bytes


class _Parser(HTTPRequestParser):
    """Passes an oversized request on without its body, for `sizes.limit` to refuse at once.

    The body is then read and dropped. Closing the connection instead would show a client that is
    still sending a reset, and not the refusal.
    """

    path: str
    headers: dict[str, str]
    to_drop = 0
    left_unread = 0

    def parse_header(self, header_plus: bytes) -> None:
        super().parse_header(header_plus)
        if self.content_length <= most_bytes(self.path):
            return
        self.headers["CONNECTION"] = "close" if self.expect_continue else "keep-alive"
        self.left_unread, self.content_length = self.content_length, 0
        self.body_rcv, self.expect_continue = None, False

    def received(self, data: bytes) -> int:
        if not self.to_drop:
            return super().received(data)
        dropped = min(self.to_drop, len(data))
        self.to_drop -= dropped
        return dropped


class _Channel(HTTPChannel):
    previous: _Parser | None = None

    def parser_class(self, adjustments: Adjustments) -> _Parser:  # type: ignore[override]
        parser = _Parser(adjustments)
        parser.to_drop = self.previous.left_unread if self.previous else 0
        self.previous = parser
        return parser


def server_on(listener: socket.socket) -> BaseWSGIServer:
    server = create_server(
        get_internal_wsgi_application(),
        sockets=[listener],
        ident="Tollbook",
        threads=8,
        connection_limit=500,
        asyncore_use_poll=True,
        recv_bytes=256 * 1024,
        max_request_body_size=LARGEST + 1,  # for chunked bodies, which state no length
        clear_untrusted_proxy_headers=False,  # the settings say whether to believe them
    )
    assert isinstance(server, BaseWSGIServer)  # as it is for one socket
    server.channel_class = _Channel
    return server

"""Turns byte chunks in any common encoding into blocks of plain text for a scanner.

Blocks are UTF-8 with typographic spaces and dashes made plain. Bytes that are not valid in
the encoding pass through, because comments may hold anything.
"""

import codecs
from collections.abc import Iterator

from .sources import peek

# A line up to this long is never split between blocks.
LONGEST_WHOLE_LINE = 1 << 16

# UTF-32 comes first: its little-endian mark starts with UTF-16's.
_WIDE_ENCODINGS = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_HEAD_SIZE = 8

_BYTE_ORDER_MARK = "\ufeff"
_CTRL_Z = b"\x1a"
# U+DCxx stands for the byte xx where that is not UTF-8; here, as Windows-1252 means it.
_SPACES = "\u00a0\u2002\u2003\u2007\u2009\u202f\u3000\udca0" + _BYTE_ORDER_MARK
_DASHES = "\u2010\u2011\u2012\u2013\u2014\u2212\ufe63\uff0d\udc96\udc97"
_PLAIN_FORMS = dict.fromkeys(_SPACES, " ") | dict.fromkeys(_DASHES, "-")


def text_blocks(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Regroup the text so that no block ends inside a token or a CRLF; the last ends a line.

    Only a token longer than `LONGEST_WHOLE_LINE` is split, so memory stays bounded. Its
    block then ends without white space, which tells it from a whole token.
    """
    rest = b""
    for chunk in _decode(chunks):
        text = rest + chunk.replace(_CTRL_Z, b" ")
        end = _end_of_block(text)
        if end:
            yield text[:end]
        rest = text[end:]
    yield rest + b"\n"


def _end_of_block(text: bytes) -> int:
    # A CR in the last place waits for the LF that may follow.
    end = max(text.rfind(b"\n"), text.rfind(b"\r", 0, -1)) + 1
    if end or len(text) <= LONGEST_WHOLE_LINE:
        return end
    return max(text.rfind(b" "), text.rfind(b"\t")) + 1 or len(text) - 1


def _decode(chunks: Iterator[bytes]) -> Iterator[bytes]:
    head, chunks = peek(chunks, _HEAD_SIZE)
    wide = _wide_encoding(head)
    decoder = codecs.getincrementaldecoder(wide or "utf-8")(
        "replace" if wide else "surrogateescape"
    )
    for chunk in chunks:
        unfinished_character, _ = decoder.getstate()
        if wide or unfinished_character or not chunk.isascii():
            chunk = _plain(decoder.decode(chunk))
        yield chunk
    yield _plain(decoder.decode(b"", final=True))


def _wide_encoding(head: bytes) -> str | None:
    """UTF-16 or UTF-32, known by its mark or else by two first characters that are ASCII."""
    if b"\0" not in head and not head.startswith((codecs.BOM_LE, codecs.BOM_BE)):
        return None
    for encoding in _WIDE_ENCODINGS:
        start = head.decode(encoding, "replace")[:2]
        if start.startswith(_BYTE_ORDER_MARK) or all("\t" <= each <= "~" for each in start):
            return encoding
    return None


def _plain(text: str) -> bytes:
    if not text.isascii():
        for typographic, plain in _PLAIN_FORMS.items():  # far faster than str.translate
            text = text.replace(typographic, plain)
    return text.encode("utf-8", "surrogateescape")

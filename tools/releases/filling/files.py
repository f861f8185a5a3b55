"""Small files to upload."""

import math
import struct
import zlib

from django.core.files.uploadedfile import SimpleUploadedFile


def picture(shade: int) -> SimpleUploadedFile:
    """A real PNG of 16 by 16 grey pixels."""

    def chunk(kind: bytes, body: bytes) -> bytes:
        size, check = struct.pack(">I", len(body)), struct.pack(">I", zlib.crc32(kind + body))
        return size + kind + body + check

    header = struct.pack(">II", 16, 16) + bytes([8, 0, 0, 0, 0])
    rows = b"".join(b"\0" + bytes(range(shade + row, shade + row + 16)) for row in range(16))
    chunks = [chunk(b"IHDR", header), chunk(b"IDAT", zlib.compress(rows)), chunk(b"IEND", b"")]
    return SimpleUploadedFile("picture.png", b"\x89PNG\r\n\x1a\n" + b"".join(chunks))


def recording(name: str, samples: int) -> SimpleUploadedFile:
    """Two channels, and one gap."""
    forces = [f"{9 * math.sin(0.21 * i) + 4 * math.sin(0.93 * i):.4f}" for i in range(samples)]
    forces[samples // 2] = "NaN"
    lines = ["Time (s),Fuerza de tracción (kN)", *(f"{i / 100},{f}" for i, f in enumerate(forces))]
    return SimpleUploadedFile(name, "\n".join(lines).encode())

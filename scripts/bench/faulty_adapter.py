"""The reference as an adapter, with a share of its replies made wrong.

Its arguments are the binary and the percentage. The wrong replies are spread by chance,
which is the hardest run to group: no fact about the inputs explains them.
"""

import os
import random
import subprocess
import sys

binary, percent = sys.argv[1], int(sys.argv[2])
chance = random.Random(0)


def spoiled(reply: bytes) -> bytes:
    start, _, answer = reply.partition(b",")
    if chance.randrange(100) >= percent or start.endswith(b":0"):
        return reply
    return start + (b',"reject":{}}' if answer.startswith(b'"ok"') else b',"ok":{}}')


with subprocess.Popen([binary, "adapter"], stdout=subprocess.PIPE) as reference:
    assert reference.stdout
    rest = b""
    while chunk := os.read(reference.stdout.fileno(), 1 << 16):
        *replies, rest = (rest + chunk).split(b"\n")
        sys.stdout.buffer.writelines(spoiled(reply) + b"\n" for reply in replies)
        sys.stdout.buffer.flush()

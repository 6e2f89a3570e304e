"""Runs a command on a pseudo-terminal with echo and a banner, as `ssh -tt` or a console does.

The first argument is `canonical`, a terminal's default mode, or `unbuffered`.
"""

import os
import subprocess
import sys
import termios
import threading
import tty


def copy(source: int, target: int) -> None:
    while chunk := os.read(source, 65536):
        while chunk:
            chunk = chunk[os.write(target, chunk) :]


def main() -> None:
    outside, inside = os.openpty()
    if sys.argv[1] == "unbuffered":
        settings = termios.tcgetattr(inside)
        settings[tty.LFLAG] &= ~termios.ICANON
        termios.tcsetattr(inside, termios.TCSANOW, settings)
    os.write(inside, b"\x1b[1mAcme OS\x1b[0m\nLast login: never\nacme:~$ ")
    command = subprocess.Popen(sys.argv[2:], stdin=inside, stdout=inside)
    threading.Thread(target=copy, args=(outside, 1), daemon=True).start()
    copy(0, outside)
    command.kill()
    command.wait()


main()

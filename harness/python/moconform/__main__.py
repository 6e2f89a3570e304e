"""Starts the installed binary, for where its folder is not on PATH."""

import os
import subprocess
import sys
from importlib import metadata


def find_binary() -> str:
    """The installer's record names it, whichever scheme it was installed in."""
    for file in metadata.files("moconform") or []:
        if file.name in ("moconform", "moconform.exe"):
            return os.path.normpath(str(file.locate()))
    raise FileNotFoundError("the package has no record of it")


def main() -> int:
    try:
        command = [find_binary(), *sys.argv[1:]]
        if sys.platform == "win32":
            # There, exec would return to the caller before the command ends.
            return subprocess.call(command)
        os.execv(command[0], command)
    except (OSError, metadata.PackageNotFoundError) as error:
        print(f"error: cannot start the moconform binary: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 1


if __name__ == "__main__":
    sys.exit(main())

"""Tries a built binary, then packs it with its licences and writes the archive's checksum."""

import argparse
import hashlib
import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
OWN_FILES = ["LICENSE-APACHE", "LICENSE-MIT", "README.md"]
NOTICE_NAME = re.compile("licen[cs]e|copying|copyright|notice|unlicense", re.IGNORECASE)


def output(*command: str | Path) -> str:
    return subprocess.check_output(command, cwd=ROOT, encoding="utf-8")


def third_party_notices(target: str) -> str:
    """The licence files of every crate that the binary is built from."""
    tree = ["--package=moconform", "--edges=normal", "--prefix=none"]
    lines = output("cargo", "tree", "--locked", f"--target={target}", *tree)
    used = {tuple(line.split()[:2]) for line in lines.splitlines()}
    metadata = ["--locked", "--format-version=1", f"--filter-platform={target}"]
    parts = []
    for crate in json.loads(output("cargo", "metadata", *metadata))["packages"]:
        if crate["source"] and (crate["name"], "v" + crate["version"]) in used:
            parts.append(f"==== {crate['name']} {crate['version']}: {crate['license']}")
            for file in sorted(Path(crate["manifest_path"]).parent.iterdir()):
                if file.is_file() and NOTICE_NAME.match(file.name):
                    parts.append(file.read_text(encoding="utf-8", errors="replace"))
    return "\n\n".join(parts)


def pack(binary: Path, target: str, tag: str, out: Path) -> Path:
    name = f"moconform-{tag}-{target}"
    with tempfile.TemporaryDirectory() as stage:
        folder = Path(stage, name)
        folder.mkdir()
        for file in [binary, *(ROOT / own for own in OWN_FILES)]:
            shutil.copy(file, folder)
        notices = third_party_notices(target)
        (folder / "THIRD-PARTY-LICENSES").write_text(notices, encoding="utf-8")
        kind = "zip" if "windows" in target else "gztar"
        return Path(shutil.make_archive(str(out.resolve() / name), kind, stage, name))


def write_checksum(file: Path) -> None:
    digest = hashlib.sha256(file.read_bytes()).hexdigest()
    # Bytes, because sha256sum would take a Windows line end for part of the name.
    Path(f"{file}.sha256").write_bytes(f"{digest}  {file.name}\n".encode())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path, help="with or without .exe")
    parser.add_argument("target", help="Rust's name of the platform")
    parser.add_argument("tag", help="v and the version")
    parser.add_argument("--out", type=Path, default=ROOT / "target/dist")
    args = parser.parse_args()
    binary = args.binary.resolve()
    if not binary.exists() and binary.with_suffix(".exe").exists():
        binary = binary.with_suffix(".exe")

    version = output(binary, "--version").split()[1]
    if args.tag != f"v{version}":
        sys.exit(f"error: the tag is {args.tag}, but the binary is version {version}")
    subprocess.run([binary, "smoke"], check=True)

    archive = pack(binary, args.target, args.tag, args.out)
    write_checksum(archive)
    print(archive)


if __name__ == "__main__":
    try:
        main()
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"error: {error}")

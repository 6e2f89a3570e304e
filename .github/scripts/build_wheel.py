"""Builds the wheel with maturin, with the licences of its crates and a checksum."""

import argparse
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from package import ROOT, output, third_party_notices, write_checksum

NOTICES = ROOT / "THIRD-PARTY-LICENSES"


def maturin_options(target: str | None, profile: str) -> list[str]:
    options = [f"--profile={profile}"]
    if target:
        options.append(f"--target={target}")
    if target and target.endswith("-linux-musl"):
        # The binary is static, so pip may install it beside either C library.
        options += ["--compatibility", "manylinux_2_17", "musllinux_1_1"]
    return options


def build(target: str | None, profile: str, out: Path) -> Path:
    platform = target or output("rustc", "--print=host-tuple").strip()
    NOTICES.write_text(third_party_notices(platform), encoding="utf-8")
    try:
        with tempfile.TemporaryDirectory() as stage:
            maturin = ["maturin", "build", f"--out={stage}"]
            options = maturin_options(target, profile)
            subprocess.run([*maturin, *options], cwd=ROOT, check=True)
            [wheel] = Path(stage).glob("*.whl")
            out.mkdir(parents=True, exist_ok=True)
            return Path(shutil.copy(wheel, out))
    finally:
        NOTICES.unlink()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--target", help="Rust's name of the platform, if not this one")
    parser.add_argument("--profile", default="release", help="cargo's profile")
    parser.add_argument("--out", type=Path, default=ROOT / "target/dist")
    args = parser.parse_args()
    wheel = build(args.target, args.profile, args.out)
    write_checksum(wheel)
    print(wheel)


if __name__ == "__main__":
    try:
        main()
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"error: {error}")

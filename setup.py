"""Has CMake build the module and the program, and puts both in the wheel.

Further options for CMake go in the environment variable CMAKE_ARGS.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Command, Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent
# As deep as the presets' folders, so that ccache finds what they compiled.
BUILD = ROOT / "build" / "wheel"


def project_version() -> str:
    text = (ROOT / "CMakeLists.txt").read_text(encoding="utf-8")
    [version] = re.findall(r"^project\(katspp VERSION (\S+)", text, re.M)
    return str(version)


def run_cmake(*arguments: str) -> None:
    if not shutil.which("cmake") or subprocess.call(["cmake", *arguments]):
        sys.exit(
            "katspp could not be built. On Debian 12, `./dev packages build "
            "python` installs what it needs; cmake/packages.txt lists that."
        )


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        run_cmake(
            "--preset=release",
            f"-S{ROOT}",
            f"-B{BUILD}",
            "-DKATSPP_PYTHON=ON",
            f"-DPython_EXECUTABLE={sys.executable}",
            *shlex.split(os.environ.get("CMAKE_ARGS", "")),
        )
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL")
        run_cmake(
            "--build",
            str(BUILD),
            f"--parallel={jobs or len(os.sched_getaffinity(0))}",
            "--target",
            "katspp_core",
            "katspp_program",
        )
        module = Path(self.get_ext_fullpath(extension.name))
        module.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(BUILD / "python" / "katspp" / module.name, module)


class CopyProgram(Command):  # type: ignore[misc]
    """The command is the program itself, with no Python in between, so that
    its workers start as quickly and its signals reach it."""

    user_options: list[str] = []
    executable: str | None

    def initialize_options(self) -> None:
        self.build_dir = self.executable = self.force = None

    def finalize_options(self) -> None:
        self.set_undefined_options("build", ("build_scripts", "build_dir"))

    def get_source_files(self) -> list[str]:
        return []

    def run(self) -> None:
        self.run_command("build_ext")
        self.mkpath(self.build_dir)
        shutil.copy(BUILD / "katspp", str(self.build_dir))


setup(
    version=project_version(),
    package_dir={"": "python"},
    packages=["katspp"],
    package_data={"katspp": ["py.typed", "*.pyi"]},
    ext_modules=[Extension("katspp._core", [])],
    scripts=["katspp"],
    cmdclass={"build_ext": BuildWithCMake, "build_scripts": CopyProgram},
    options={"build": {"build_base": "build/setuptools"}},
)

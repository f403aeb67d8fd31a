"""Builds the wheel (PEP 517) with CMake.

Debian 12 has no build back end for CMake, and `pip install --no-build-isolation` must not need one.
BIOCODEC_BUILD names a build folder to reuse, and CMAKE_ARGS adds options.
"""

import base64
import hashlib
import os
import re
import shlex
import subprocess
import sys
import sysconfig
import tempfile
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]


def build_module(folder: Path) -> Path:
    is_new = not (folder / "CMakeCache.txt").exists()
    options = ["-DBIOCODEC_TESTS=OFF", "-DCMAKE_UNITY_BUILD=ON"] if is_new else []
    options += [
        "-DBIOCODEC_PYTHON_MODULE=ON",
        "-U_Python*",
        f"-DPython_EXECUTABLE={sys.executable}",
        *shlex.split(os.environ.get("CMAKE_ARGS", "")),
    ]
    subprocess.run(["cmake", "-S", ROOT, "-B", folder, *options], check=True)
    subprocess.run(
        ["cmake", "--build", folder, "--target", "biocodec_python", "--parallel", str(os.cpu_count())], check=True
    )
    return folder / "python" / f"_native{sysconfig.get_config_var('EXT_SUFFIX')}"


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    version = re.findall(r"project\(biocodec VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0]
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    tag = f"{python}-{python}-{sysconfig.get_platform().replace('-', '_')}"
    info = f"biocodec-{version}.dist-info"
    files = {
        f"biocodec/{path.name}": path.read_bytes() for path in sorted((HERE / "biocodec").iterdir()) if path.is_file()
    }
    with tempfile.TemporaryDirectory() as scratch:
        module = build_module(Path(os.environ.get("BIOCODEC_BUILD", scratch)))
        files[f"biocodec/{module.name}"] = module.read_bytes()
    files[f"{info}/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    # The module contains asn1c's runtime, whose licence asks for its notice.
    if (notice := Path("/usr/share/doc/asn1c/copyright")).exists():
        files[f"{info}/LICENSE.asn1c"] = notice.read_bytes()
    files[f"{info}/METADATA"] = (
        f"Metadata-Version: 2.1\nName: biocodec\nVersion: {version}\nLicense: Apache-2.0\nRequires-Python: >=3.10\n"
        "Summary: Codecs for ISO/IEC 19794-7, 19794-11 and 30107-2 biometric records\nRequires-Dist: numpy\n"
    ).encode()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: biocodec\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    digests = {
        name: base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
        for name, content in files.items()
    }
    files[f"{info}/RECORD"] = "".join(
        [*(f"{name},sha256={digests[name]},{len(files[name])}\n" for name in files), f"{info}/RECORD,,\n"]
    ).encode()
    wheel = f"biocodec-{version}-{tag}.whl"
    with zipfile.ZipFile(Path(wheel_directory, wheel), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return wheel

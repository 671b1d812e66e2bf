#!/usr/bin/env bash
# Builds Chronosat for another platform, compares its runs with this machine's, and tests it there.
#
#   scripts/test_platform.sh clang|arm|windows [ARGUMENTS OF PYTEST]
#
# The Makefile calls it on Linux on x86-64, with BIN naming the environment of the ordinary build.
# FILES are compared too. With PYTEST=no it ends after the comparison.
set -euo pipefail
cd "$(dirname "$0")/.."

platform=$1
shift
host=${BIN:-.venv/bin}/python
folder=$PWD/build/$platform
version=3.13 # of the other platforms' Python: the generated C serves every version
building=() testing=()
mkdir -p "$folder"

need() {
    command -v "$1" >/dev/null || { echo "$1 is missing: install $2" >&2 && exit 1; }
}

# Python and the test tools for a platform of conda-forge. The rest are pip's names for it.
install_python() {
    testing=(--ignore tests/counting/test_against_ganak.py)
    [[ -f $folder/.installed && $folder/.installed -nt pyproject.toml ]] && return
    need micromamba 'it from mamba.readthedocs.io'
    echo "==> Installing Python $version and the test tools for $1"
    rm -rf "$folder/python" "$folder/packages"
    micromamba create --yes --override-channels --channel conda-forge --platform "$1" \
        --prefix "$folder/python" "python=$version" pycosat
    shift
    # Browsers, linters and Ganak stay on this machine. Windows needs the last two.
    "$host" -m pip install --quiet --disable-pip-version-check --no-compile --only-binary :all: \
        --target "$folder/packages" --python-version $version "${@/#/--platform=}" \
        cnfgen cpmpy 'dask[distributed]' dratify hypothesis matplotlib ortools pytest \
        pytest-timeout pytest-xdist python-sat tqdm zstandard colorama tzdata
    touch "$folder/.installed"
}

case $platform in
clang)
    need clang "Debian's clang"
    # With all instructions of this processor, so that fused multiply-add could show.
    export CC=clang LDSHARED='clang -shared' CFLAGS='-g0 -march=native'
    export CHRONOSAT_CLIENT_CC=clang
    python=("$host")
    ;;
arm)
    need aarch64-linux-gnu-gcc "Debian's gcc-aarch64-linux-gnu and libc6-dev-arm64-cross"
    need qemu-aarch64 "Debian's qemu-user"
    install_python linux-aarch64 manylinux2014_aarch64 manylinux_2_{24,26,27,28}_aarch64
    export CC=aarch64-linux-gnu-gcc AR=aarch64-linux-gnu-ar
    export LDSHARED="$CC -shared" CFLAGS="-g0 -I$folder/python/include/python$version"
    export SETUPTOOLS_EXT_SUFFIX=.so
    CHRONOSAT_EMULATOR="$(command -v qemu-aarch64) -L /usr/aarch64-linux-gnu"
    export CHRONOSAT_CLIENT_CC=$CC CHRONOSAT_EMULATOR
    export G_SLICE=always-malloc # or QEMU can hang when a process with threads forks
    # This script becomes sys.executable, so that Python's child processes are emulated too.
    python=("$folder/python/bin/emulated")
    printf '#!/bin/sh\nexec %s -0 "$0" "%s" "$@"\n' \
        "$CHRONOSAT_EMULATOR" "$folder/python/bin/python$version" >"${python[0]}"
    chmod +x "${python[0]}"
    printf '%s\n' "$folder"/{lib,packages} >"$folder/python/lib/python$version/site-packages/ours.pth"
    ;;
windows)
    need x86_64-w64-mingw32-gcc "Debian's gcc-mingw-w64-x86-64-win32"
    need wine "Debian's wine and wine64"
    install_python win-64 win_amd64
    export CC=x86_64-w64-mingw32-gcc
    export LDSHARED="$CC -shared -static-libgcc" CFLAGS="-g0 -I$folder/python/include"
    export SETUPTOOLS_EXT_SUFFIX=.pyd
    building=(--library-dirs "$folder/python" --libraries "python${version/./}")
    export WINEPREFIX=$folder/wine WINEDEBUG=-all WINEPATH=Z:$folder/python/Library/bin
    # Wine lacks some functions. NumPy finds its own in Microsoft's C library, and Python can do
    # without the others.
    export WINEDLLOVERRIDES=ucrtbase=n,b
    echo 'import sys, _winapi; del _winapi.CopyFile2; sys.modules["_wmi"] = None' \
        >"$folder/python/Lib/site-packages/sitecustomize.py"
    [[ -d $WINEPREFIX ]] || wine winecfg -v win10 2>/dev/null
    python=(wine "$folder/python/python.exe")
    printf 'Z:%s\n' "$folder"/{lib,packages} >"$folder/python/Lib/site-packages/ours.pth"
    ;;
*)
    echo "the platform must be clang, arm or windows, not $platform" >&2 && exit 2
    ;;
esac

echo "==> Compiling with $CC"
"$host" setup.py -q build --build-base "$folder" --build-lib "$folder/lib" build_ext "${building[@]}"
export CHRONOSAT_IPASIR=$folder/ipasir
if [[ $platform != windows && ${PYTEST:-} != no ]]; then
    make --no-print-directory ipasir IPASIR="$CHRONOSAT_IPASIR"
fi
unset CC AR LDSHARED CFLAGS SETUPTOOLS_EXT_SUFFIX

# Wine fails on some kinds of standard stream, but not on these.
there() {
    if [[ $platform == clang ]]; then local -x PYTHONPATH=$folder/lib; fi
    "${python[@]}" "$@" </dev/null 2>&1 | cat
}

echo '==> Comparing results, ticks and statistics with the ordinary build'
read -ra files <<<"${FILES:-}"
"$host" -m scripts.fingerprint "${files[@]}" >"$folder/expected.txt"
there -m scripts.fingerprint "${files[@]}" | tee "$folder/found.txt"
diff --strip-trailing-cr "$folder/expected.txt" "$folder/found.txt"
echo "All $(wc -l <"$folder/found.txt") runs are equal"

if [[ ${PYTEST:-} != no ]]; then
    there -m pytest --numprocesses 2 --dist loadfile -p no:cacheprovider \
        --timeout=3000 -o faulthandler_timeout=3300 "${testing[@]}" "$@"
fi

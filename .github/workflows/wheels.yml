# Builds the source archive and the wheels. cibuildwheel tries each wheel, as pyproject.toml says.
# One wheel of each platform also runs the engine's tests, and must give the others' ticks.
name: Wheels

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  source:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - run: pipx run build --sdist
      - uses: actions/upload-artifact@v4
        with:
          name: source
          path: dist/*.tar.gz

  wheels:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm, macos-15-intel, macos-15, windows-2025]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.13"
      - run: pipx run --spec "cibuildwheel>=3.1,<4" cibuildwheel --output-dir wheelhouse
      - name: Test the engine
        run: |
          python -m pip install --no-index --no-deps --find-links wheelhouse chronosat
          python -m pip install dratify hypothesis numpy pytest pytest-timeout python-sat tqdm zstandard
          python -m pytest tests/engine tests/test_solver.py tests/test_released.py
          python -m scripts.fingerprint | tr -d '\r' >fingerprint.txt
      - uses: actions/upload-artifact@v4
        with:
          name: fingerprint-${{ matrix.os }}
          path: fingerprint.txt
      - uses: actions/upload-artifact@v4
        with:
          name: wheels-${{ matrix.os }}
          path: wheelhouse/*.whl

  same-ticks:
    needs: wheels
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/download-artifact@v4
        with:
          pattern: fingerprint-*
      - run: diff --from-file fingerprint-ubuntu-24.04/fingerprint.txt ./*/fingerprint.txt

"""The rivals' variants for each part of the race."""

from .questions import BACKBONE, CORE, CORES, CORRECTIONS

_SOLVERS = (
    *("minisat22", "minisatep", "glucose3", "glucose4", "glucose42", "maplesat", "mergesat3"),
    *("cadical153", "cadical195", "cadical300"),
)
_FEW = ("minisat22", "glucose3", "cadical195")
_SCANS = ("iter", "chunk", "core", "corechunk", "compl", "enum")

ALL = {
    BACKBONE: [
        *(f"loop:{name}{flag}" for flag in (":phases", "") for name in _SOLVERS),
        *(
            f"bbscan-{scan}:{name}{flag}"
            for scan in _SCANS
            for name in ("minisat22", "glucose3")  # with cadical195, those by cores raise an error
            for flag in ("", ":rotate")
        ),
    ],
    CORE: [f"musx:{name}" for name in _SOLVERS],
    CORES: [f"optux:{name}{flag}" for name in _FEW for flag in ("", ":unsorted", ":puresat")],
    CORRECTIONS: [
        f"{tool}:{name}{flag}"
        for tool in ("lbx", "mcsls")
        for name in _FEW
        for flag in ("", ":cld")
    ],
}

# The others were at best level on the files tried. A likely winner leads, to cut the rest short.
USUAL = {
    BACKBONE: [
        *(f"loop:{name}:phases" for name in ("minisat22", "cadical300", "glucose3", "cadical195")),
        *("loop:minisat22", "loop:glucose3", "bbscan-iter:minisat22", "bbscan-chunk:minisat22"),
    ],
    CORE: [f"musx:{name}" for name in ("cadical153", "cadical195", "minisat22", "glucose3")],
    CORES: ["optux:cadical195:puresat", "optux:minisat22:puresat", "optux:minisat22"],
    CORRECTIONS: ["lbx:minisat22:cld", "lbx:cadical195:cld", "mcsls:cadical195:cld"],
}

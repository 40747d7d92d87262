#!/usr/bin/env bash
# The Python package installs, from a git URL, as editable and from a wheel, and then passes its
# tests and runs its notebook. All reuse the build folder, so that nothing is compiled twice.
# shellcheck source=tests/system/common.sh
source "$(dirname "$0")/common.sh"

export SORTSCAPE_BUILD_DIR=${sortscape%/*} PYTHONDONTWRITEBYTECODE=1
grep -qx 'SORTSCAPE_PYTHON:BOOL=ON' "$SORTSCAPE_BUILD_DIR/CMakeCache.txt" || exit 77
python=$(sed -nE 's/^_Python_EXECUTABLE:INTERNAL=//p' "$SORTSCAPE_BUILD_DIR/CMakeCache.txt")
pip() { "$python" -m pip --quiet --disable-pip-version-check --no-cache-dir "$@"; }

# With nothing else installed: no NumPy, no pandas, no setuptools.
"$python" -m venv --without-pip bare
source=$checkout
[[ -e $checkout/.git ]] && source=git+file://$checkout
pip --python bare/bin/python install --no-index --no-build-isolation "$source"
bare/bin/sortscape sweep sweeps/starter.toml --out installed >/dev/null
if grep -q "$checkout" installed/run.json; then fail "the installed program read the checkout"; fi
bare/bin/python - <<'END'
import sortscape
config = {"tech": "rram-45nm", "workload.format": "u4"}
assert sortscape.estimate(config, data=[9, 2, 3], show_output=True)["output"]["rows"] == [1, 2, 0]
assert sortscape.sweep("sweeps/starter.toml").read("results.csv") == open("installed/results.csv", "rb").read()
END

"$python" -m venv --without-pip editable
pip --python editable/bin/python install --no-index --no-build-isolation -e "$checkout"
editable/bin/sortscape estimate configs/tns.toml >/dev/null
used=$(editable/bin/python -c 'import os, sortscape; print(os.path.realpath(sortscape.__file__))')
[[ $used -ef $checkout/python/sortscape/__init__.py ]] || fail "an editable install uses $used"

# The source distribution holds all that the build reads; the compiler then sees the same sources.
PYTHONPATH=$checkout/python/backend "$python" -c 'import sortscape_backend as b; b.build_sdist(".")'
mkdir sdist && tar -xf sortscape-*.tar.gz -C sdist --strip-components=1
[[ -z $(find sdist -xtype l) ]] || fail "the sdist has broken links: $(find sdist -xtype l)"
diff -r sdist/estimator "$checkout/estimator"
cmake -S sdist -B sdist/build -G Ninja -DSORTSCAPE_PYTHON=ON -DPython_EXECUTABLE="$python" >/dev/null
ninja -C sdist/build estimator/assets.cpp >/dev/null
ninja -C sdist/build -n sortscape_python >/dev/null

pip wheel --no-index --no-build-isolation --wheel-dir wheels "$checkout"
"$python" -m venv --without-pip --system-site-packages full
pip --python full/bin/python install --no-index wheels/sortscape-*.whl
full/bin/python -m pytest --quiet -p no:cacheprovider "$checkout/python/tests"

# shellcheck disable=SC2016  # the backticks are Markdown's
awk '/^```/ { inside = $0 == "```python"; next } inside' "$checkout"/docs/*.md >manual.py
full/bin/python -W ignore manual.py >/dev/null

JUPYTER_PATH=$PWD/full/share/jupyter JUPYTER_RUNTIME_DIR=$PWD/runtime IPYTHONDIR=$PWD/ipython
export JUPYTER_PATH JUPYTER_RUNTIME_DIR IPYTHONDIR
full/bin/python -m ipykernel install --sys-prefix >/dev/null
full/bin/python -m nbconvert --to notebook --execute --output-dir . "$checkout/examples/optimize.ipynb"
(($(grep -c 'image/svg+xml' optimize.ipynb) >= 2)) || fail "the notebook lacks the front or the tree"

// Part of the build: node compile.mjs OUTPUT writes Pyodide's standard library, with compiled forms of the modules
// that it imports as it starts. Compiling those is more than half of each start. The sources stay, for tracebacks.
import { renameSync, writeFileSync } from "node:fs";
import { loadPyodide } from "pyodide";

const COMPILE = `
import importlib.util, io, marshal, sys, zipfile

UNCHECKED = (1).to_bytes(4, "little")
library = next(entry for entry in sys.path if entry.endswith(".zip"))
imported = {getattr(module, "__file__", None) for module in sys.modules.values()}
copy = io.BytesIO(open(library, "rb").read())
with zipfile.ZipFile(copy, "a") as archive:
    for name in archive.namelist():
        if name.endswith(".py") and f"{library}/{name}" in imported:
            source = archive.read(name)
            code = compile(source, f"{library}/{name}", "exec", dont_inherit=True)
            header = importlib.util.MAGIC_NUMBER + UNCHECKED + importlib.util.source_hash(source)
            archive.writestr(zipfile.ZipInfo(name + "c"), header + marshal.dumps(code), zipfile.ZIP_DEFLATED)
copy.getvalue()`;

const output = process.argv[2] ?? "";
const part = `${output}.${process.pid}.part`;
writeFileSync(part, (await loadPyodide()).runPython(COMPILE).toJs());
renameSync(part, output);

"""Rules that the source tree keeps."""
import re
import subprocess
import unittest
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
ENGINE_FOLDERS = re.findall(r"^subdir\('(\w+)'\)", (TOP / "engine/meson.build").read_text(), re.M)
LAYERS = [f"engine/{name}" for name in ENGINE_FOLDERS] + ["ui/plot", "ui/scene", "ui/report", "ui/widgets"]
# What may not be included below each place.
BANNED = {"engine/": "gtk|gdk|adwaita|glib-object|gio|cairo|pango|epoxy", "ui/plot/": "gtk|gdk|adwaita|epoxy",
          "ui/scene/": "gtk|gdk|adwaita", "ui/report/": "gtk|gdk|adwaita", "app/cli/": "gtk|gdk|adwaita"}


def sources(kind):
    return subprocess.check_output([TOP / "build-aux/sources", kind], text=True).splitlines()


def layer(path):
    """Programs come after every library."""
    return next((i for i, name in enumerate(LAYERS) if path.startswith(name + "/")), len(LAYERS))


def includes(path):
    return re.findall(r'^#include ([<"])(.+)[>"]', (TOP / path).read_text(), re.M)


PRODUCT = [path for path in sources("c") if not path.startswith("tests/")]


def public_header_layers():
    """A public header belongs to the first folder that defines one of its functions."""
    defined = {}
    for path in PRODUCT:
        if path.startswith("engine/") and path.endswith(".c"):
            for name in re.findall(r"^(?!static)\w[\w *]*\b(bl_\w+)\(", (TOP / path).read_text(), re.M):
                defined[name] = layer(path)
    layers = {}
    for header in (TOP / "engine/include/burnline").glob("*.h"):
        declared = re.findall(r"^\w[\w *]*\b(bl_\w+)\(", header.read_text(), re.M)
        layers[f"burnline/{header.name}"] = min((defined[n] for n in declared if n in defined), default=0)
    return layers


class Tree(unittest.TestCase):
    def test_includes_point_one_way(self):
        public = public_header_layers()
        faults = []
        for path in PRODUCT:
            own = public.get(path.removeprefix("engine/include/"), layer(path))
            for _, name in includes(path):
                found = [f"{root}/{name}" for root in ("engine", "ui", "app") if (TOP / root / name).is_file()]
                if (TOP / path).with_name(Path(name).name).is_file() and "/" not in name:
                    continue
                upward = public.get(name, layer(found[0]) if found else 0) > own
                private = found and found[0].startswith("engine/") and not path.startswith("engine/")
                if upward or private or name.startswith("../"):
                    faults.append(f"{path} includes {name}")
        self.assertEqual(faults, [])

    def test_toolkits_stay_in_their_layers(self):
        faults = [f"{path} includes {name}" for place, banned in BANNED.items() for path in PRODUCT
                  if path.startswith(place) for bracket, name in includes(path)
                  if bracket == "<" and re.match(banned, name)]
        self.assertEqual(faults, [])

    def test_engine_never_prints_or_exits(self):
        calls = re.compile(r"\b(printf|puts|g_print|g_printerr|perror|exit|abort)\(|\bstderr\b")
        self.assertEqual([path for path in PRODUCT
                          if path.startswith("engine/") and calls.search((TOP / path).read_text())], [])

    def test_every_file_with_strings_is_translated(self):
        self.assertEqual((TOP / "po/POTFILES").read_text().splitlines(), sources("translatable"),
                         "run po/update-potfiles")

    def test_translations_are_complete(self):
        languages = re.findall(r"^\w+$", (TOP / "po/LINGUAS").read_text(), re.M)
        self.assertLessEqual({"es", "pt_BR"}, set(languages))
        template = subprocess.run(["xgettext", "--from-code=UTF-8", "--output=-", "--files-from=po/POTFILES",
                                   *(f"--keyword={word}" for word in ("_", "N_", "C_:1c,2", "NC_:1c,2"))],
                                  cwd=TOP, check=True, capture_output=True).stdout
        for language in languages:
            path = TOP / f"po/{language}.po"
            self.assertIn("model-translated", path.read_text()[:1000])
            for words in (["msgcmp", path, "-"], ["msgfmt", "--check", "--output=-", path]):
                done = subprocess.run(words, input=template, capture_output=True)
                self.assertEqual(done.returncode, 0, done.stderr.decode())

    def test_links_of_the_manual_lead_somewhere(self):
        faults = []
        for page in [TOP / "README.md", *(TOP / "docs").glob("*.md")]:
            for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
                target = page.parent / name if name else page
                headings = re.findall(r"^#+ (.*)", target.read_text(), re.M) if anchor and target.exists() else []
                anchors = [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]
                if not target.exists() or (anchor and anchor not in anchors):
                    faults.append(f"{page.name}: {name}#{anchor}")
        self.assertEqual(faults, [])


if __name__ == "__main__":
    unittest.main()

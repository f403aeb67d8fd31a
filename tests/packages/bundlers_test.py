"""The packed npm tarball in webpack, Vite, esbuild and TypeScript, with no set-up."""

from pathlib import Path

from browser import BrowserTest
from packages_test import package
from support import main, run

TOOLS = ["webpack@5.114.1", "webpack-cli@5.1.4", "vite@6.4.6", "esbuild@0.28.2", "typescript@5.9.3"]
PROGRAM = """import { load } from "biocodec";
load().then((codec) => {
  const schema = codec.compile({ "M.asn": "M DEFINITIONS ::= BEGIN T ::= INTEGER (0..255) END" });
  const uper = codec.transcode("200", "uper", { schema, type: "T", from: "jer" });
  const xml = codec.transcode("7F6203850107", "xml");
  const packed = codec.transcode("x (mm),y (mm),t (s)\\n1,2,0\\n3,4,1\\n", "compressed");
  document.title = [new Blob([uper]).size, uper[0], codec.validate(xml).kind, codec.validate(packed).conformant].join();
});
"""


class Bundlers(BrowserTest):
    def test_each_bundle_runs_in_a_browser(self):
        self.write("package.json", '{"type": "module"}')
        run("npm", "install", "--no-audit", package("*.tgz"), *TOOLS)
        self.write("src/index.js", PROGRAM)
        self.write("index.html", '<script type="module" src="/src/index.js"></script>')
        tools = Path("node_modules/.bin").resolve()
        run(tools / "webpack", "--mode", "production", "--output-path", "out/webpack")
        run(tools / "vite", "build", "--outDir", "out/vite", "--base", "./")
        run(tools / "esbuild", "src/index.js", "--bundle", "--outfile=out/esbuild/main.js")
        self.start_browser(self.folder / "out")
        for name in ["webpack", "esbuild"]:
            self.write(f"out/{name}/index.html", '<script src="main.js"></script>')
        for name in ["webpack", "vite", "esbuild"]:
            with self.subTest(name):
                self.visit(f"{name}/")
                self.wait_until(lambda: self.browser.title)
                self.assertEqual(self.browser.title, "1,200,pad,true")

        strict = [tools / "tsc", "--strict", "--noEmit", "--target", "es2022", "--module"]
        run(*strict, "nodenext", self.write("good.ts", PROGRAM))
        run(*strict, "esnext", "--moduleResolution", "bundler", "good.ts")
        in_node = 'import { load } from "biocodec";\n(await load()).inspect("", { sampleRate: %s });'
        run(*strict, "nodenext", "--lib", "es2022", "--types", "estree", self.write("node.ts", in_node % "100"))
        run(*strict, "nodenext", self.write("bad.ts", in_node % '"100"'), status=2)


if __name__ == "__main__":
    main()

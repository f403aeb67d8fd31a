"""The page in headless Chromium. BIOCODEC_SCREENSHOTS names a folder for pictures of it."""

import csv
import json
import math
import os
import time
from pathlib import Path

from browser import BrowserTest
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.select import Select
from support import ROOT, VECTORS, biocodec, converted, main, vector

GATE = "Gate DEFINITIONS AUTOMATIC TAGS ::= BEGIN Event ::= SEQUENCE { door INTEGER (1..16), open BOOLEAN } END"
BAD_MONTH = vector("d1.sdi")[:21] + b"\x0d" + vector("d1.sdi")[22:]


class Page(BrowserTest):
    def setUp(self):
        super().setUp()
        self.start_browser(ROOT / "build-wasm/package")
        self.command("Browser.setDownloadBehavior", behavior="allow", downloadPath=str(self.folder / "downloads"))
        self.visit("page/")
        self.wait_until(lambda: "Version" in self.find("#version").text)
        self.server.requests.clear()

    def tearDown(self):
        self.assertEqual([entry for entry in self.browser.get_log("browser") if entry["level"] == "SEVERE"], [])
        self.assertEqual(self.server.requests, [])

    def command(self, name, **parameters):
        self.browser.execute_cdp_cmd(name, parameters)

    def set_screen(self, width, ratio=1, height=1300):
        self.command(
            "Emulation.setDeviceMetricsOverride", width=width, height=height, deviceScaleFactor=ratio, mobile=False
        )

    def verdict(self, name):
        """Once all is shown."""
        self.wait_until(
            lambda: self.find("#name").text == name and self.find("#result").get_attribute("aria-busy") == "false"
        )
        return self.find("#status").text

    def open(self, path):
        self.find("#file").send_keys(str(Path(path).resolve()))
        return self.verdict(Path(path).name)

    def choose(self, selector, value):
        Select(self.find(selector)).select_by_value(value)

    def download(self, button, name):
        Path("downloads", name).unlink(missing_ok=True)
        self.find(button).send_keys(Keys.ENTER)
        self.wait_until(lambda: Path("downloads", name).exists() and Path("downloads", name).stat().st_size > 0)
        return Path("downloads", name)

    def marked_bytes(self):
        return "".join(cell.text for cell in self.browser.find_elements("css selector", "#bytes .marked"))

    def marked_field(self):
        return self.find("#fields [aria-selected=true]").get_attribute("aria-label")

    def screenshot(self, name):
        if folder := os.environ.get("BIOCODEC_SCREENSHOTS"):
            self.browser.execute_script("scrollTo(0, 0)")
            self.browser.save_screenshot(f"{folder}/{name}.png")

    def sign(self, pointer, step):
        box = self.browser.execute_script(
            "pad.scrollIntoView({block: 'center'}); return pad.getBoundingClientRect().toJSON()"
        )
        lines = (ROOT / "examples/signature.csv").read_text().splitlines()
        rows = [[float(cell) for cell in row] for row in list(csv.reader(lines))[2:]]
        rows = [row for index, row in enumerate(rows) if index % step == 0 or row[3] == 0] + [rows[-1][:3] + [0]]
        start, is_down, size = time.time(), False, box["width"] / 320
        for x, y, t, force in rows:
            kind = "mouseMoved" if is_down == (force > 0) else "mouseReleased" if is_down else "mousePressed"
            is_down = force > 0
            self.command(
                "Input.dispatchMouseEvent",
                type=kind,
                x=box["x"] + size * (4.2 * x - 4),
                y=box["y"] + size * (196 - 4.2 * y),
                timestamp=start + t,
                pointerType=pointer,
                clickCount=1,
                button="left" if is_down or kind != "mouseMoved" else "none",
                buttons=int(is_down),
                force=force / 2 if pointer == "pen" else 0.5 * is_down,
            )
        self.wait_until(lambda: "3 strokes" in self.find("#summary").text)
        return self.signed()

    def signed(self):
        self.assertEqual(self.verdict("signature.sdi"), "Conformant")
        record = self.download("#save-signature", "signature.sdi")
        biocodec("validate", record)
        return json.loads(biocodec("inspect", record, "--json").stdout)["representations"][0]

    def test_signing_with_a_pen(self):
        self.screenshot("empty")
        series = self.sign("pen", 1)
        self.assertEqual([channel["name"] for channel in series["channels"]], list("XYTFS"))
        self.assertAlmostEqual(series["duration"], 3.57, delta=0.03)
        self.find("#fields").send_keys(Keys.DOWN * 4)
        self.screenshot("page")
        self.command("Emulation.setEmulatedMedia", features=[{"name": "prefers-color-scheme", "value": "dark"}])
        self.screenshot("dark")

    def test_the_size_in_millimetres_depends_on_the_stated_width_alone(self):
        def width(series):
            self.assertEqual([channel["name"] for channel in series["channels"]], list("XYTS"))
            x = series["channels"][0]
            return (max(x["values"]) - min(x["values"])) / x["scale"]

        widths = []
        for screen, ratio in [(1280, 1), (800, 2), (300, 3)]:
            self.set_screen(screen, ratio)
            if widths:
                self.find("#clear").click()
            widths.append(width(self.sign("mouse", 8)))
        self.assertLess(max(widths) - min(widths), 0.5)
        self.find("#pad-width").send_keys(Keys.CONTROL, "a", Keys.NULL, "170", Keys.TAB)
        self.wait_until(lambda: abs(width(self.signed()) / widths[-1] - 2) < 0.01)

    def test_fields_and_bytes_mark_each_other(self):
        self.assertEqual(self.open(VECTORS / "d1.sdi"), "Conformant")
        self.find("#fields").send_keys(Keys.DOWN * 2)
        self.assertEqual(self.marked_bytes(), "53444900")
        ActionChains(self.browser).move_to_element(self.find(f"#bytes [data-bit='{8 * 21}']")).perform()
        self.assertEqual(self.marked_field(), "month 6")
        self.assertEqual(
            self.find("#position").text, "representations[0].captureDateTime.month = 6 · 1 byte from byte 21"
        )

    def test_a_module_and_its_uper_down_to_bits(self):
        self.find("#pasted").send_keys("28")
        self.assertEqual(self.verdict("pasted"), "Cannot be read")
        self.screenshot("error")
        self.find("#file").send_keys(str(self.write("Gate.asn", GATE).resolve()))
        self.wait_until(self.find("#type").is_displayed)
        self.choose("#encoding", "uper")
        self.wait_until(lambda: "Event, uper" in self.find("#about").text and self.verdict("pasted"))
        ActionChains(self.browser).move_to_element(self.find("#bytes [data-bit='2']")).perform()
        self.assertEqual((self.marked_field(), self.marked_bytes()), ("door 3", "0010"))
        self.assertEqual(json.loads(self.download("#export", "pasted.jer").read_text()), {"door": 3, "open": True})
        self.find("#module").send_keys(
            "N DEFINITIONS ::= BEGIN P ::= SEQUENCE { q SEQUENCE { r BOOLEAN OPTIONAL } } END"
        )
        self.wait_until(lambda: "P" in self.find("#type").text.split())
        self.find("#pasted").send_keys(Keys.CONTROL, "a", Keys.NULL, "wA==")
        Select(self.find("#type")).select_by_visible_text("P")
        self.wait_until(
            lambda: self.find("#about").text.startswith("P, uper") and self.verdict("pasted") == "Conformant"
        )
        ActionChains(self.browser).move_to_element(self.find("#bytes [data-bit='0']")).perform()
        self.assertEqual((self.marked_field().strip(), self.marked_bytes()), ("presence map: r", "1"))
        self.find("#module").send_keys("M DEFINITIONS ::= BEGIN T ::= Lost END")
        self.wait_until(lambda: "Lost" in self.find("#module-remarks").text)

    def test_the_examples(self):
        for button, about in [("#example-module", "Event, uper"), ("#example-pad", "pad, standard")]:
            self.find(button).send_keys(Keys.ENTER)
            self.wait_until(lambda: about in self.find("#about").text)
            self.assertEqual(self.verdict("pasted"), "Conformant")
            self.find("#fields").send_keys(Keys.DOWN * 2)
            self.screenshot(button[1:])
            self.find("#pasted").send_keys(Keys.CONTROL, "a", Keys.NULL, Keys.DELETE)
            self.wait_until(self.find("#empty").is_displayed)

    def test_pasted_pad_data_is_exported_as_xml(self):
        self.find("#pasted").send_keys(vector("b1.der").hex())
        self.wait_until(self.find("#inspector").is_displayed)
        self.assertIn("<Score>9</Score>", self.download("#export", "pasted.xml").read_text())

    def test_verdicts_are_the_commands(self):
        """node_api.mjs holds the page's verdict.js to the whole kit. Here some of it goes through the page itself."""
        biocodec("vectors", "--out-dir", "kit", "--count", "1", "--kind", "pad", "--kind", "compact")
        manifest = json.loads(Path("kit/manifest.json").read_text())
        cases = [
            {**case, "encoding": name, "file": file}
            for case in manifest["valid"]
            for name, file in case["files"].items()
        ]
        for number, case in enumerate(cases + manifest["invalid"][::4] + manifest["malformed"][::25]):
            encoding = case.get("encoding", "standard")
            path = self.write(f"case-{number}", Path("kit", case["file"]).read_bytes())
            self.choose("#kind", case["kind"])
            self.choose("#encoding", encoding)
            expected = biocodec("validate", path, "--from", f"{case['kind']}:{encoding}", status=None).returncode == 0
            self.assertEqual(self.open(path).startswith("Conformant"), expected, case)

    def test_it_says_where_it_checks_less(self):
        self.assertEqual(self.open(ROOT / "examples/pad.xml"), "Conformant, as far as checked here")
        self.assertIn("XSD was not applied", self.find("#caveat").text)
        self.assertEqual(self.open(VECTORS / "d1-bzip2.scd"), "Not checked here")
        self.assertIn("bzip2", self.find("#caveat").text)

    def test_a_finding_of_a_dropped_file_leads_to_its_field(self):
        drop = "const data = new DataTransfer(); data.items.add(new File([new Uint8Array(arguments[0])], 'bad.sdi'));"
        drop += "document.body.dispatchEvent(new DragEvent('drop', {dataTransfer: data, bubbles: true}))"
        self.browser.execute_script(drop, list(BAD_MONTH))
        self.assertEqual(self.verdict("bad.sdi"), "Not conformant")
        self.assertIn("found 13, expected 1 to 12 or 255 T-11", self.find("#findings").text)
        self.find("#findings button").send_keys(Keys.ENTER)
        self.assertEqual((self.marked_field(), self.marked_bytes()), ("month 13", "0D"))
        self.screenshot("finding")

    def test_a_long_record_puts_little_on_the_page(self):
        rows = (f"{int(9000 * math.sin(k / 70))},{int(9000 * math.cos(k / 110))},{k % 900}\n" for k in range(100_000))
        record = converted(("x,y,f\n" + "".join(rows)).encode(), "--sample-rate", "200")
        self.browser.execute_script(
            "window.tasks = [0]; new PerformanceObserver((list) => "
            "tasks.push(...list.getEntries().map((task) => task.duration))).observe({type: 'longtask'})"
        )
        for encoding in ["standard", "uper"]:
            self.choose("#kind", "full")
            path, start = self.write(f"long.{encoding}", converted(record, "--to", encoding)), time.time()
            self.assertEqual(self.open(path), "Conformant")
            longest = self.browser.execute_script("return Math.max(...tasks)")
            print(f"{encoding}: shown in {time.time() - start:.1f} s; the longest task of the page took {longest} ms")
            self.browser.execute_script("bytes.scrollIntoView(); bytes.scrollTop = bytes.scrollHeight")
            self.wait_until(
                lambda: self.browser.execute_script("return +bytes.querySelector('.offset').textContent") > 500_000
            )
            ActionChains(self.browser).move_to_element(self.find("#bytes .lines div:nth-child(9) [data-bit]")).perform()
            self.assertRegex(self.find("#position").text, r"\[999\d\d\]")
            self.assertLess(self.browser.execute_script("return document.querySelectorAll('*').length"), 5000)
        self.screenshot("long")

    def test_text_stays_text_at_the_width_of_a_phone(self):
        self.set_screen(360, 1, 2400)
        self.open(self.write("<u>name.csv", "x,y,t(ms),<img src=x>\n1,2,0,a\n5,9,10,b\n"))
        self.assertIn("<img src=x>", self.find("#findings").text)
        self.assertEqual(self.browser.find_elements("css selector", "u, li img"), [])
        self.assertLessEqual(self.browser.execute_script("return document.documentElement.scrollWidth"), 360)
        self.screenshot("phone")


if __name__ == "__main__":
    main()

"""The page in headless Chromium. BIOCODEC_SCREENSHOTS names a folder for pictures of it."""

import csv
import functools
import http.server
import json
import os
import shutil
import threading
import time
from pathlib import Path

from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.support.wait import WebDriverWait
from support import ROOT, VECTORS, FolderTest, biocodec, main, vector


class QuietHandler(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        self.server.requests.append(self.path)


class Page(FolderTest):
    def setUp(self):
        super().setUp()
        self.server = self.enterContext(
            http.server.ThreadingHTTPServer(
                ("127.0.0.1", 0), functools.partial(QuietHandler, directory=ROOT / "build-wasm/package")
            )
        )
        self.server.requests = []
        threading.Thread(target=self.server.serve_forever, daemon=True).start()
        self.addCleanup(self.server.shutdown)
        options = webdriver.ChromeOptions()
        flags = (
            "headless disable-gpu disable-quic no-first-run disable-background-networking "
            "disable-component-update disable-sync window-size=1180,1400"
        )
        for flag in flags.split() + (["no-sandbox"] if os.geteuid() == 0 else []):
            options.add_argument(f"--{flag}")
        self.browser = self.enterContext(
            webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
        )
        self.browser.execute_cdp_cmd(
            "Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(self.folder / "downloads")}
        )
        self.browser.get(f"http://127.0.0.1:{self.server.server_port}/page/")
        self.wait_for("Sign above")
        self.server.requests.clear()

    def tearDown(self):
        self.assertEqual([entry for entry in self.browser.get_log("browser") if entry["level"] == "SEVERE"], [])
        self.assertEqual(self.server.requests, [])

    def find(self, selector):
        return self.browser.find_element("css selector", selector)

    def wait_for(self, text):
        WebDriverWait(self.browser, 15, 0.05).until(lambda _: text in self.find("#status").text)

    def open(self, path, text):
        self.find("#file").send_keys(str(Path(path).resolve()))
        self.wait_for(text)

    def download(self, button, name):
        self.find(button).send_keys(Keys.ENTER)
        WebDriverWait(self.browser, 15, 0.05).until(lambda _: Path("downloads", name).exists())
        return Path("downloads", name)

    def marked(self, box):
        return [
            item.get_attribute("textContent") for item in self.browser.find_elements("css selector", f"{box} .marked")
        ]

    def screenshot(self, name):
        if folder := os.environ.get("BIOCODEC_SCREENSHOTS"):
            self.browser.save_screenshot(f"{folder}/{name}.png")

    def sign(self, pointer, step):
        box = self.find("#pad").rect
        rows = [
            [float(cell) for cell in row]
            for row in list(csv.reader((ROOT / "examples/signature.csv").read_text().splitlines()))[2:]
        ]
        start, is_down = time.time(), False
        for x, y, t, force in [row for index, row in enumerate(rows) if index % step == 0 or row[3] == 0] + [
            rows[-1][:3] + [0]
        ]:
            kind = "mouseMoved" if is_down == (force > 0) else "mouseReleased" if is_down else "mousePressed"
            is_down = force > 0
            event = {
                "type": kind,
                "x": box["x"] + 60 + 6 * x,
                "y": box["y"] + 242 - 6 * y,
                "timestamp": start + t,
                "pointerType": pointer,
                "clickCount": 1,
            }
            event |= {
                "button": "left" if is_down or kind != "mouseMoved" else "none",
                "buttons": int(is_down),
                "force": force / 2 if pointer == "pen" else 0.5 * is_down,
            }
            self.browser.execute_cdp_cmd("Input.dispatchMouseEvent", event)
        self.wait_for("signature.sdi: full, standard: conformant")
        record = self.download("#save-signature", "signature.sdi")
        biocodec("validate", record)
        return json.loads(biocodec("inspect", record, "--json").stdout)["representations"][0]

    def test_signing_with_a_pen(self):
        series = self.sign("pen", 1)
        self.assertEqual(
            ([channel["name"] for channel in series["channels"]], series["stroke_count"]), (list("XYTFS"), 3)
        )
        self.assertAlmostEqual(series["duration"], 3.57, delta=0.03)
        self.find("#fields").send_keys(Keys.DOWN * 3)
        self.browser.execute_script("scrollTo(0, 0)")
        self.screenshot("page")

    def test_a_mouse_has_no_pressure(self):
        self.assertEqual([channel["name"] for channel in self.sign("mouse", 8)["channels"]], list("XYTS"))

    def test_fields_and_bytes_mark_each_other(self):
        self.open(VECTORS / "d1.sdi", "d1.sdi: full, standard: conformant")
        WebDriverWait(self.browser, 15, 0.05).until(lambda _: self.find("#drawing").get_property("naturalWidth") == 800)
        self.find("#fields").send_keys(Keys.DOWN)
        self.assertEqual(self.marked("#bytes"), ["53", "44", "49", "00"])
        ActionChains(self.browser).move_to_element(self.find("#bytes span[title='byte 21']")).perform()
        self.assertEqual(self.marked("#fields"), ["representations[0].captureDateTime.month = 6"])

    def test_pasted_pad_data_is_exported_as_xml(self):
        self.find("#pasted").send_keys(vector("b1.der").hex())
        self.wait_for("pasted: pad, standard: conformant")
        self.assertIn("<Score>9</Score>", self.download("#export", "pasted.xml").read_text())

    def test_xml_is_read_as_the_command_reads_it(self):
        cases = ROOT / "tests/cases/capture"
        utf16 = self.write(
            "wide.xer", biocodec("convert", VECTORS / "d1.sdi", "--to", "xer").stdout.decode().encode("utf-16")
        )
        for path in [
            cases / "inkml-groups-contexts.inkml",
            cases / "iam-ondb.xml",
            cases / "mybiosignin-isodata.xml",
            utf16,
        ]:
            self.open(path, f"{path.name}: full")
            self.assertEqual(
                self.download("#export", f"{path.stem}.sdi").read_bytes(), biocodec("convert", path).stdout
            )
        self.open(ROOT / "examples/pad.xml", "pad, xml: conformant")
        self.assertIn("XSD was not applied", self.find("#findings").text)
        self.open(self.write("bad.inkml", "<!-- <a> -->\n<ink>\n<trace>1 z</trace></ink>"), "bad.inkml")
        self.assertIn("line 3", self.find("#findings").text)
        self.open(self.write("entity.xml", "<!DOCTYPE ink []><ink/>"), "entity.xml")
        self.assertIn("DOCTYPE", self.find("#findings").text)

    def test_a_dropped_file_with_a_fault(self):
        drop = "const data = new DataTransfer(); data.items.add(new File([new Uint8Array(arguments[0])], 'bad.sdi'));"
        drop += "document.body.dispatchEvent(new DragEvent('drop', {dataTransfer: data, bubbles: true}))"
        self.browser.execute_script(drop, list(vector("d1.sdi")[:21] + b"\x0d" + vector("d1.sdi")[22:]))
        self.wait_for("not conformant")
        self.assertIn("found 13, expected 1 to 12 or 255 [T-11]", self.find("#findings").text)

    def test_text_stays_text_at_the_width_of_a_phone(self):
        self.browser.execute_cdp_cmd(
            "Emulation.setDeviceMetricsOverride", {"width": 360, "height": 1900, "deviceScaleFactor": 1, "mobile": True}
        )
        self.open(self.write("<u>name.csv", "x,y,t(ms),<img src=x>\n1,2,0,a\n5,9,10,b\n"), "<u>name.csv")
        self.assertIn("<img src=x>", self.find("#findings").text)
        self.assertEqual(self.browser.find_elements("css selector", "u, li img"), [])
        self.assertLessEqual(self.browser.execute_script("return document.documentElement.scrollWidth"), 360)
        self.screenshot("phone")


if __name__ == "__main__":
    main()

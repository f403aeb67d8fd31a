"""Headless Chromium on a folder that is served to this machine alone."""

import functools
import http.server
import os
import shutil
import threading

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.support.wait import WebDriverWait
from support import FolderTest


class QuietHandler(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        self.server.requests.append(self.path)


class BrowserTest(FolderTest):
    def start_browser(self, folder):
        handler = functools.partial(QuietHandler, directory=folder)
        self.server = self.enterContext(http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler))
        self.server.requests = []
        threading.Thread(target=self.server.serve_forever, daemon=True).start()
        self.addCleanup(self.server.shutdown)
        options = webdriver.ChromeOptions()
        flags = (
            "headless disable-gpu disable-quic no-first-run disable-background-networking "
            "disable-component-update disable-sync window-size=1280,1300"
        )
        for flag in flags.split() + (["no-sandbox"] if os.geteuid() == 0 else []):
            options.add_argument(f"--{flag}")
        self.browser = self.enterContext(
            webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
        )

    def visit(self, path):
        self.browser.get(f"http://127.0.0.1:{self.server.server_port}/{path}")

    def find(self, selector):
        return self.browser.find_element("css selector", selector)

    def wait_until(self, condition):
        WebDriverWait(self.browser, 120, 0.05).until(lambda _: condition())

"""Works a report in headless Chromium, and prints what it sees as JSON: play_report.py REPORT WIDTH"""

# mypy: disable-error-code="import"

import json
import os
import pathlib
import shutil
import sys
import tempfile
from typing import Any

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.wait import WebDriverWait

LOOK = """
const shown = Array.from(document.querySelectorAll(".frame")).filter((frame) => frame.offsetHeight > 0);
const texts = (selector) => Array.from(shown[0].querySelectorAll(selector), (part) => part.textContent);
const images = Array.from(shown[0].querySelectorAll("img"));
const page = document.documentElement;
return {
    shown: shown.length,
    slider: Number(document.getElementById("slider").value),
    labels: texts("h3"),
    facts: texts("small"),
    captions: texts(".caption"),
    notes: texts(".note span"),
    images: images.length,
    drawn: images.filter((image) => image.naturalWidth > 0 && image.width > 200).length,
    overflows: page.scrollWidth > page.clientWidth,
};
"""

PAGE = """
return {
    width: document.documentElement.clientWidth,
    title: document.querySelector("h1").textContent,
    frames: Number(document.getElementById("slider").max),
    scripts: document.scripts.length,
    fetched: performance.getEntriesByType("resource").length,
    summary: document.getElementById("summary").innerText,
    command: document.getElementById("command").innerText,
};
"""


def start_browser(profile: str, width: int) -> Any:
    options: Any = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in ("headless", "disable-gpu", "disable-quic", "no-first-run", "disable-background-networking",
                 "disable-component-update", "disable-sync", "disable-dev-shm-usage", f"user-data-dir={profile}"):
        options.add_argument(f"--{flag}")
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    browser: Any = webdriver.Chrome(service=Service(shutil.which("chromedriver") or ""), options=options)
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                            {"width": width, "height": 720, "deviceScaleFactor": 1, "mobile": width < 700})
    browser.set_network_conditions(offline=True, latency=0, throughput=0)
    return browser


def play(browser: Any) -> Any:
    def after(key: str) -> Any:
        browser.find_element(By.TAG_NAME, "body").send_keys(key)
        return browser.execute_script(LOOK)

    seen = browser.execute_script(PAGE)
    seen["steps"] = [browser.execute_script(LOOK)] + [after(Keys.ARROW_RIGHT) for _ in range(seen["frames"] - 1)]
    seen["back"] = after(Keys.ARROW_LEFT)
    seen["end"] = after(Keys.END)
    seen["home"] = after(Keys.HOME)
    seen["bookmark"] = after("b")
    browser.find_element(By.ID, "slider").click()
    seen["middle"] = browser.execute_script(LOOK)
    after(Keys.HOME)
    browser.find_element(By.ID, "play").click()
    WebDriverWait(browser, 60).until(lambda _: browser.execute_script(LOOK)["slider"] > 1)
    seen["errors"] = [entry["message"] for entry in browser.get_log("browser")]
    return seen


def main() -> None:
    with tempfile.TemporaryDirectory() as profile:
        browser = start_browser(profile, int(sys.argv[2]))
        try:
            browser.get(pathlib.Path(sys.argv[1]).resolve().as_uri())
            print(json.dumps(play(browser)))
        finally:
            browser.quit()


if __name__ == "__main__":
    main()

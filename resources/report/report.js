// Shows one of the frames at a time. They are all in the page, so without this script they stand one under the other.
"use strict";
(() => {
    const millisecondsPerFrame = 900;
    const frames = Array.from(document.querySelectorAll(".frame"));
    const byId = (id) => document.getElementById(id);
    const slider = byId("slider");
    let current = 0;
    let timer = null;

    const hasNote = (number) => frames[number].querySelector(".note") !== null;

    function show(number) {
        frames[current].hidden = true;
        current = Math.max(0, Math.min(frames.length - 1, number));
        frames[current].hidden = false;
        slider.value = current + 1;
        byId("place").textContent = `${frames[current].dataset.phase} · frame ${current + 1} of ${frames.length}`;
    }

    function pause() {
        clearInterval(timer);
        timer = null;
        byId("play").textContent = "Play";
    }

    function goTo(number) {
        pause();
        show(number);
    }

    // Playing waits at a bookmark, so that its note can be read.
    function playOrPause() {
        if (timer !== null) return pause();
        if (current === frames.length - 1) show(0);
        byId("play").textContent = "Pause";
        timer = setInterval(() => {
            show(current + 1);
            if (current === frames.length - 1 || hasNote(current)) pause();
        }, millisecondsPerFrame);
    }

    function goToNextBookmark() {
        const marked = frames.map((_, number) => number).filter(hasNote);
        if (marked.length > 0) goTo(marked.find((number) => number > current) ?? marked[0]);
    }

    function listBookmarks(frame, number) {
        for (const note of frame.querySelectorAll(".note")) {
            const link = document.createElement("button");
            link.textContent = `Frame ${number + 1}: ${note.querySelector("span").textContent || frame.dataset.phase}`;
            link.addEventListener("click", () => {
                goTo(number);
                window.scrollTo(0, document.querySelector("header").offsetHeight);
            });
            document.querySelector("#bookmarks ol").appendChild(document.createElement("li")).appendChild(link);
            byId("marks").appendChild(new Option("", number + 1));
            byId("bookmarks").hidden = false;
        }
    }

    const keys = new Map([
        ["ArrowRight", () => goTo(current + 1)],
        ["ArrowLeft", () => goTo(current - 1)],
        ["Home", () => goTo(0)],
        ["End", () => goTo(frames.length - 1)],
        [" ", playOrPause],
        ["b", goToNextBookmark],
        ["B", goToNextBookmark],
    ]);
    document.addEventListener("keydown", (event) => {
        const pressesButton = event.key === " " && event.target instanceof HTMLButtonElement;
        if (!keys.has(event.key) || pressesButton || event.ctrlKey || event.metaKey || event.altKey) return;
        event.preventDefault();
        keys.get(event.key)();
    });
    slider.addEventListener("input", () => goTo(Number(slider.value) - 1));
    byId("back").addEventListener("click", () => goTo(current - 1));
    byId("forward").addEventListener("click", () => goTo(current + 1));
    byId("play").addEventListener("click", playOrPause);

    for (const image of document.querySelectorAll("img[data-same-as]")) image.src = byId(image.dataset.sameAs).src;
    frames.forEach((frame, number) => {
        frame.hidden = true;
        listBookmarks(frame, number);
    });
    slider.max = frames.length;
    document.querySelector("nav").hidden = false;
    show(0);
})();

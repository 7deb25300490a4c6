//! Headless Chromium, worked by real mouse and key events over the DevTools pipe.

use std::{
    fs,
    io::{BufRead, BufReader, Write},
    os::unix::fs::MetadataExt,
    process::{Child, Command, Stdio},
    sync::mpsc::{self, Receiver},
    thread,
    time::Duration,
};

use serde_json::{Value, json};
use tempfile::TempDir;

const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync \
    --disable-background-networking --disable-component-update --remote-debugging-pipe";
/// Only so that a dead browser fails the test, and does not hang it.
const PATIENCE: Duration = Duration::from_secs(180);

pub struct Browser {
    process: Child,
    messages: Receiver<Value>,
    session: Option<Value>,
    calls: u64,
    loaded: bool,
    /// Exceptions, and whatever reached the console as a warning or an error.
    pub complaints: Vec<String>,
    folder: TempDir,
}

impl Browser {
    pub fn start() -> Self {
        let folder = TempDir::new().unwrap();
        let is_root = folder.path().metadata().unwrap().uid() == 0;
        // Chromium reads commands from descriptor 3 and answers on 4.
        let mut process = Command::new("sh")
            .args(["-c", r#"exec chromium "$@" 3<&0 4>&1 </dev/null >/dev/null"#, "sh"])
            .args(FLAGS.split(' '))
            .args(is_root.then_some("--no-sandbox"))
            .arg(format!("--user-data-dir={}", folder.path().join("profile").display()))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let (answers, (sender, messages)) = (process.stdout.take().unwrap(), mpsc::channel());
        thread::spawn(move || {
            let mut texts = BufReader::new(answers).split(0).map_while(Result::ok);
            texts.try_for_each(|text| sender.send(serde_json::from_slice(&text).unwrap()))
        });
        let complaints = Vec::new();
        let mut browser =
            Self { process, messages, session: None, calls: 0, loaded: false, complaints, folder };
        let tab = browser.call("Target.createTarget", json!({"url": "about:blank"}));
        let attach = json!({"targetId": tab["targetId"], "flatten": true});
        browser.session = Some(browser.call("Target.attachToTarget", attach)["sessionId"].take());
        for domain in ["Page", "Runtime", "Log"] {
            browser.call(&format!("{domain}.enable"), json!({}));
        }
        // Widths then change at once.
        let still = json!({"features": [{"name": "prefers-reduced-motion", "value": "reduce"}]});
        browser.call("Emulation.setEmulatedMedia", still);
        browser.resize(1280);
        browser
    }

    fn receive(&mut self) -> Value {
        let message =
            self.messages.recv_timeout(PATIENCE).expect("no answer; is chromium on PATH?");
        let about = &message["params"];
        let is_grave = |level: &Value| ["error", "warning", "assert"].iter().any(|l| level == l);
        let complains = match message["method"].as_str() {
            Some("Runtime.exceptionThrown") => true,
            Some("Runtime.consoleAPICalled") => is_grave(&about["type"]),
            Some("Log.entryAdded") => is_grave(&about["entry"]["level"]),
            _ => false,
        };
        self.complaints.extend(complains.then(|| about.to_string()));
        self.loaded |= message["method"] == "Page.loadEventFired";
        message
    }

    pub fn call(&mut self, method: &str, params: Value) -> Value {
        self.calls += 1;
        let mut request = json!({"id": self.calls, "method": method, "params": params});
        if let Some(session) = &self.session {
            request["sessionId"] = session.clone();
        }
        let pipe = self.process.stdin.as_mut().unwrap();
        pipe.write_all(format!("{request}\0").as_bytes()).expect("is chromium on PATH?");
        loop {
            let mut message = self.receive();
            if message["id"] == self.calls {
                assert!(message["error"].is_null(), "{method}: {message}");
                return message["result"].take();
            }
        }
    }

    pub fn open(&mut self, page: &str) {
        let path = self.folder.path().join(format!("{}.html", self.calls));
        fs::write(&path, page).unwrap();
        self.loaded = false;
        self.call("Page.navigate", json!({"url": format!("file://{}", path.display())}));
        while !self.loaded {
            self.receive();
        }
    }

    pub fn resize(&mut self, width: u32) {
        let size = json!({"width": width, "height": 720, "deviceScaleFactor": 1, "mobile": false});
        self.call("Emulation.setDeviceMetricsOverride", size);
    }

    pub fn eval(&mut self, expression: &str) -> Value {
        let request = json!({"expression": expression, "returnByValue": true});
        let mut answer = self.call("Runtime.evaluate", request);
        assert!(answer["exceptionDetails"].is_null(), "{expression}: {answer}");
        answer["result"]["value"].take()
    }

    /// `property`, an expression in `e`, for each element that matches.
    pub fn each(&mut self, selector: &str, property: &str) -> Value {
        self.eval(&format!("[...document.querySelectorAll('{selector}')].map(e => {property})"))
    }

    /// The text of the first element that matches.
    pub fn text(&mut self, selector: &str) -> String {
        self.each(selector, "e.textContent")[0].as_str().expect(selector).into()
    }

    /// Whether there are such elements, and all can be seen.
    pub fn shows(&mut self, selector: &str) -> bool {
        let seen = self.each(selector, "e.checkVisibility()");
        seen[0] == true && seen.as_array().unwrap().iter().all(|seen| seen == true)
    }

    pub fn click(&mut self, selector: &str) {
        self.drag(selector, 0.5, 0.5);
    }

    /// Drags across an element, from one share of its width to another.
    pub fn drag(&mut self, selector: &str, from: f64, to: f64) {
        self.eval(&format!(
            "document.querySelector('{selector}').scrollIntoView({{block: 'center'}})"
        ));
        let area = self.each(selector, "e.getBoundingClientRect().toJSON()")[0].take();
        let [left, width, top, height] =
            ["left", "width", "top", "height"].map(|key| area[key].as_f64().unwrap());
        for (kind, share, held) in
            [("mousePressed", from, 1), ("mouseMoved", to, 1), ("mouseReleased", to, 0)]
        {
            let (x, y) = (left + share * width, top + height / 2.0);
            let event = json!({"type": kind, "x": x, "y": y, "button": "left", "buttons": held, "clickCount": 1});
            self.call("Input.dispatchMouseEvent", event);
        }
    }

    /// Presses Tab until an element that matches has the focus.
    pub fn tab_to(&mut self, selector: &str) {
        let mut arrives = || {
            self.press("Tab", 9);
            self.eval(&format!("document.activeElement.matches('{selector}')")) == true
        };
        assert!((0..40).any(|_| arrives()), "Tab does not reach {selector}");
    }

    pub fn press(&mut self, key: &str, code: u8) {
        for kind in ["keyDown", "keyUp"] {
            let text = if key == "Enter" && kind == "keyDown" { "\r" } else { "" };
            let event =
                json!({"type": kind, "key": key, "windowsVirtualKeyCode": code, "text": text});
            self.call("Input.dispatchKeyEvent", event);
        }
    }

    pub fn assert_quiet(&mut self) {
        // Events arrive in order, so an answer means that all earlier ones are in.
        self.eval("0");
        assert!(self.complaints.is_empty(), "the console has {:#?}", self.complaints);
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // Chromium shuts down, with its helpers, when its pipe closes.
        drop(self.process.stdin.take());
        while self.messages.recv_timeout(PATIENCE).is_ok() {}
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

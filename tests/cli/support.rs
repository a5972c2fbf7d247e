//! Runs the command.

use std::io::Write;
use std::process::{Child, Command, Output, Stdio};

pub fn run(arguments: &[&str], stdin: &[u8]) -> Output {
    let mut child: Child = Command::new(env!("CARGO_BIN_EXE_huygens"))
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // The command may refuse its input before reading all of it.
    let _ = child.stdin.take().unwrap().write_all(stdin);
    child.wait_with_output().unwrap()
}

/// What a run that succeeds prints, without the line end.
#[track_caller]
pub fn answer_to(arguments: &[&str], stdin: &[u8]) -> String {
    let output: Output = run(arguments, stdin);
    assert!(output.status.success(), "{arguments:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap().trim_end().to_owned()
}

#[track_caller]
pub fn answer(arguments: &[&str]) -> String {
    answer_to(arguments, b"")
}

/// The message of a run that must end with status 2 and print nothing else.
#[track_caller]
pub fn refusal_of(arguments: &[&str], stdin: &[u8]) -> String {
    let output: Output = run(arguments, stdin);
    assert_eq!(
        (output.status.code(), &*String::from_utf8_lossy(&output.stdout)),
        (Some(2), ""),
        "{arguments:?}"
    );
    String::from_utf8(output.stderr).unwrap()
}

/// Checks that the first line of the refusal has these words.
#[track_caller]
pub fn assert_refused(arguments: &[&str], words: &str) {
    let message: String = refusal_of(arguments, b"");
    assert!(
        message.lines().next().unwrap().contains(words),
        "{arguments:?}: expected {words:?} in {message}"
    );
}

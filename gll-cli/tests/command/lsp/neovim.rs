use std::fs;
use std::process::{Command, Stdio};

use super::LETS;
use crate::Folder;

#[test]
#[ignore = "needs Neovim"]
fn neovim_edits_through_the_server() {
    let grammar = format!("/* 😀😀 */ Pair = \"😀\" Value Value;\n{LETS}").replace('\n', "\r\n");
    let folder = Folder::new()
        .with("lets.gll", &grammar)
        .with("a.lets", "let a = [\"😀😀\" b];\r\nlet c = 1;\r\n")
        .with("script.lua", include_str!("neovim.lua"));
    let output = Command::new("nvim")
        .args(["--headless", "--clean", "-n", "-c", "luafile script.lua", "-c", "cquit"])
        .env("GLL", env!("CARGO_BIN_EXE_gll"))
        .envs(["XDG_CACHE_HOME", "XDG_STATE_HOME", "XDG_DATA_HOME"].map(|name| (name, folder.path("home"))))
        .current_dir(folder.path(""))
        .stdin(Stdio::null())
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let saved = |name| fs::read_to_string(folder.path(name)).unwrap();
    assert_eq!(saved("a.lets"), "let a = [\"😀😀\", b, \"é\"];\r\nlet c = 1;\r\n");
    assert_eq!(saved("lets.gll"), grammar.replace("Value", "Term"));
}

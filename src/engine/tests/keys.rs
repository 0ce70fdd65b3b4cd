//! Misspelt keys are refused, and foreign ones ignored.

use serde_json::json;

use super::{answer, call};
use crate::engine::keys::OPTIONS;

#[test]
fn a_near_miss_names_the_real_key() {
    let cases = "domian domain, Domain domain, timeout timeoutMs, timeout_ms timeoutMs, siez size, \
        hul hull, axis axes, variable variables, paramaters parameters, signsof signsOf, wher where";
    let assert_suggests = |name, arguments, meant: &str| {
        let error = call(name, &arguments).unwrap_err();
        assert_eq!(error.code(), crate::ErrorCode::Invalid);
        assert!(error.message().ends_with(&format!("did you mean \"{meant}\"?")), "{error}");
    };
    for (typed, meant) in cases.split(", ").filter_map(|case| case.split_once(' ')) {
        assert_suggests("topology", json!(["x = y", {typed: 1}]), meant);
    }
    assert_suggests("axes", json!([{"windw": 1}]), "window");
    assert_suggests("svg", json!(["x = y", {"styles": [{"colour": "red"}]}]), "color");
    assert_suggests("convexHull", json!([{"pth": "M0 0h1"}]), "path");
    assert_suggests("convexHull", json!([{"path": "M0 0h1", "transfrom": []}]), "transform");
}

#[test]
fn other_keys_are_ignored() {
    let foreign = "id name mode data type width height key index side guid hover null viewport color \
        label scale x y version options text value myOwnKey periodic theme";
    let wanted = answer("parse", &json!(["x = y"]));
    for key in foreign.split(' ') {
        assert_eq!(answer("parse", &json!(["x = y", {key: 1}])), wanted);
    }
    answer("parse", &json!(["x = y", {"parameters": {"domian": 1}}]));
}

#[test]
fn every_option_that_is_read_is_listed() {
    let sources =
        [include_str!("../call.rs"), include_str!("../solve.rs"), include_str!("../roots.rs")];
    let uses = sources.iter().flat_map(|source| source.split(".optional(\"").skip(1));
    let keys: Vec<_> = uses.filter_map(|rest| rest.split('"').next()).collect();
    assert!(keys.len() > 10);
    for key in keys {
        assert!(OPTIONS.split(' ').any(|known| known == key), "{key}");
    }
}
